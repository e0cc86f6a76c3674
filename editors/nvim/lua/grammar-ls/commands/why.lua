--- `:Grammar why {rule} {token}`: how a token gets into FIRST and FOLLOW, step by step.
local client = require("grammar-ls.client")
local live = require("grammar-ls.live")
local refusal = require("grammar-ls.refusal")
local view = require("grammar-ls.view")

--- A name in angles may have spaces in it.
---@param argument string
---@return string rule, string rest
local function split(argument)
  local rule = argument:match("^<[^>]+>%S*") or argument:match("^%S*")
  return rule, vim.trim(argument:sub(#rule + 1))
end

---@param call grammar.Call
local function run(call)
  local rule, token = split(call.argument)
  if token == "" then
    refusal.raise("usage: :Grammar why {rule} {token}")
  end
  local places = {} ---@type table<integer, lsp.Position> By the line of the view.

  local function render(result)
    local lines = {}
    places = {}
    for _, reason in ipairs({ result.first, result.follow }) do
      lines[#lines + 1] = #lines > 0 and "" or nil
      lines[#lines + 1] = reason.text
      for _, step in ipairs(reason.chain) do
        local place = step.location.range.start
        lines[#lines + 1] = ("  line %d: %s"):format(place.line + 1, step.message)
        places[#lines] = place
      end
    end
    return lines
  end

  local function jump()
    local place = places[vim.fn.line(".")] or refusal.raise("there is no step on this line")
    view.go_to(call.source)
    local encoding = client.get(call.source).offset_encoding
    local column =
      vim.str_byteindex(vim.fn.getline(place.line + 1), encoding, place.character, false)
    vim.cmd("normal! m'")
    vim.fn.cursor(place.line + 1, column + 1)
  end

  live.open(call, {
    title = "why " .. call.argument,
    method = "grammar/why",
    params = { rule = rule, token = token },
    render = render,
    wrap = true,
    enter = { does = "goes to a step", run = jump },
  })
end

---@type grammar.Subcommand
return {
  run = run,
  complete = function(source, before)
    if select(2, split(before)) ~= "" then
      return {}
    end
    local symbols = require("grammar-ls.symbols").of(source)
    return before == "" and symbols.rules or vim.list_extend(symbols.terminals, { "$" })
  end,
}
