--- `:Grammar parse {input}`, and the same as a `trace` or a `derivation`.
local live = require("grammar-ls.live")
local view = require("grammar-ls.view")

---@type grammar.Subcommand
return {
  run = function(call)
    live.open(call, {
      title = ("%s %s"):format(call.name, call.argument == "" and "ε" or call.argument),
      method = "grammar/parse",
      params = { input = call.argument, view = call.name == "parse" and "tree" or call.name },
      render = function(result)
        local lines = view.lines(result.content)
        if result.ambiguous then
          return lines -- They begin with the message.
        end
        return vim.list_extend({ result.message, #lines > 0 and "" or nil }, lines)
      end,
    })
  end,
  complete = function(source)
    return require("grammar-ls.symbols").of(source).terminals
  end,
}
