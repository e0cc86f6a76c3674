--- `:Grammar`: finds the subcommand, checks what all have in common, and completes.
local refusal = require("grammar-ls.refusal")
local view = require("grammar-ls.view")

local M = {}

---@class grammar.Call
---@field name string The subcommand.
---@field argument string The rest of the line, as typed.
---@field mods string Modifiers such as `vertical`.
---@field source? integer The grammar's buffer. Only a subcommand that works `anywhere` may lack it.

---@class grammar.Subcommand
---@field run fun(call: grammar.Call)
---@field complete? fun(source: integer?, before: string): string[] Only if it takes arguments.
---@field anywhere? boolean

--- For each subcommand, its file in `commands/`.
local FILES = {
  sets = "analysis",
  table = "analysis",
  parse = "parse",
  trace = "parse",
  derivation = "parse",
  rightmost = "parse",
  rounds = "rounds",
  classify = "classify",
  automaton = "lr",
  lrtable = "lr",
  lrtrace = "lr",
  why = "why",
  explain = "explain",
  fix = "fix",
  format = "format",
  hints = "hints",
  convert = "convert",
  generate = "generate",
  report = "report",
}
local NAMES = vim.fn.sort(vim.tbl_keys(FILES))

---@param name string
---@return grammar.Subcommand?
local function find(name)
  return FILES[name] and require("grammar-ls.commands." .. FILES[name])
end

---@param call grammar.Call
local function dispatch(call)
  local subcommand = find(call.name)
  if not subcommand then
    local unknown = call.name == "" and "" or ("there is no `%s`; "):format(call.name)
    return refusal.raise("%s:Grammar takes one of %s", unknown, table.concat(NAMES, ", "))
  elseif call.argument ~= "" and not subcommand.complete then
    refusal.raise(":Grammar %s takes no argument", call.name)
  elseif not call.source and not subcommand.anywhere then
    refusal.raise("this buffer is not a grammar; open one, or :set filetype=grammar")
  end
  subcommand.run(call)
end

---@param command vim.api.keyset.create_user_command.command_args
function M.run(command)
  local name, argument = command.args:match("^(%S*)%s*(.-)%s*$")
  local mods = vim.trim((command.mods:gsub("%a*silent!?", "")))
  refusal.report(function()
    dispatch({ name = name, argument = argument, mods = mods, source = view.source() })
  end)
end

---@param lead string The word being typed.
---@param line string The command line up to the cursor.
---@return string[]
function M.complete(lead, line)
  local name, before = line:sub(1, #line - #lead):match("%f[%a]G%a*%s+(%S*)%s*(.*)")
  local candidates = NAMES
  if name and name ~= "" then
    local subcommand = find(name)
    candidates = subcommand and subcommand.complete and subcommand.complete(view.source(), before)
      or {}
  end
  return vim.tbl_filter(function(candidate)
    return vim.startswith(candidate, lead)
  end, candidates)
end

return M
