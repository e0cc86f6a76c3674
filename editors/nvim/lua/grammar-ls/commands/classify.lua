--- `:Grammar classify`
---@type grammar.Subcommand
return {
  run = function(call)
    require("grammar-ls.on_request").open(call, { title = "classify", method = "grammar/classify" })
  end,
}
