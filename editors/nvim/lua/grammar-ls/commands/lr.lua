--- `:Grammar automaton [method]`, `:Grammar lrtable [method]`, `:Grammar lrtrace {method} {input}`
local on_request = require("grammar-ls.on_request")
local refusal = require("grammar-ls.refusal")

local METHODS = { "lr0", "slr", "lalr", "lr1" }

local function go_to_state()
  local state = vim.api.nvim_get_current_line():match("^  on .* go to (%d+)$")
  if not state then
    refusal.raise("there is no move on this line")
  end
  vim.fn.search(("^State %s$"):format(state), "sw")
end

---@param call grammar.Call
---@return string method
---@return string input
local function arguments(call)
  local method, input = call.argument:match("^(%S*)%s*(.*)$")
  local is_trace = call.name == "lrtrace"
  if method == "" and not is_trace then
    method = "lalr"
  end
  if not vim.list_contains(METHODS, method) or (input ~= "" and not is_trace) then
    local usage = is_trace and "{method} {input}" or "[method]"
    local methods = table.concat(METHODS, ", ")
    refusal.raise("usage: :Grammar %s %s, with one of %s", call.name, usage, methods)
  end
  return method, input
end

---@type grammar.Subcommand
return {
  run = function(call)
    local method, input = arguments(call)
    local asked = {
      title = vim.trim(("%s %s %s"):format(call.name, method, input)),
      method = "grammar/table",
      params = { method = method },
    }
    if call.name == "automaton" then
      asked.method = "grammar/automaton"
      asked.enter = { does = "follows a move", run = go_to_state }
    elseif call.name == "lrtrace" then
      asked.method, asked.render = "grammar/parse", require("grammar-ls.commands.parse").render
      asked.params = { method = method, input = input, view = "trace" }
    end
    on_request.open(call, asked)
  end,
  complete = function(source, before)
    return before == "" and METHODS or require("grammar-ls.symbols").of(source).terminals
  end,
}
