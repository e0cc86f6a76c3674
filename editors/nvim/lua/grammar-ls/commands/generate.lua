--- `:Grammar generate`: a recursive-descent parser in Python.
local client = require("grammar-ls.client")
local view = require("grammar-ls.view")

---@type grammar.Subcommand
return {
  run = function(call)
    view.open(call, {
      title = "parser",
      lines = view.lines(client.ask(call.source, "grammar/generate").content),
      filetype = "python",
      hint = ":w {file} saves",
    })
  end,
}
