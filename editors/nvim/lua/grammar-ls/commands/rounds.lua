--- `:Grammar rounds`
---@type grammar.Subcommand
return {
  run = function(call)
    require("grammar-ls.live").open(call, {
      title = "rounds",
      method = "grammar/analyze",
      params = { rounds = true },
    })
  end,
}
