--- `:Grammar parse {input}`, and the same as a `trace`, a `derivation` or a `rightmost` one.
local live = require("grammar-ls.live")
local view = require("grammar-ls.view")

---@param result table
---@return string[]
local function render(result)
  local lines = view.lines(result.content)
  if not result.ambiguous then -- Two parses begin with the message.
    lines = vim.list_extend({ result.message, #lines > 0 and "" or nil }, lines)
  end
  for _, note in ipairs(result.notes or {}) do
    vim.list_extend(lines, { "", note })
  end
  return lines
end

---@type grammar.Subcommand
return {
  render = render,
  run = function(call)
    live.open(call, {
      title = ("%s %s"):format(call.name, call.argument == "" and "ε" or call.argument),
      method = "grammar/parse",
      params = { input = call.argument, view = call.name == "parse" and "tree" or call.name },
      render = render,
    })
  end,
  complete = function(source)
    return require("grammar-ls.symbols").of(source).terminals
  end,
}
