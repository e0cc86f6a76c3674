--- `:Grammar sets [k]` and `:Grammar table [k]`
local live = require("grammar-ls.live")
local refusal = require("grammar-ls.refusal")

local METHODS = { sets = "grammar/analyze", table = "grammar/table" }

---@type grammar.Subcommand
return {
  run = function(call)
    if not call.argument:match("^%d?%d?$") then
      refusal.raise("usage: :Grammar %s [k], where k is the number of lookahead tokens", call.name)
    end
    local k = tonumber(call.argument)
    live.open(call, {
      title = k and ("%s, k = %d"):format(call.name, k) or call.name,
      method = METHODS[call.name],
      params = { k = k },
    })
  end,
  complete = function(_, before)
    return before == "" and { "1", "2", "3", "4" } or {}
  end,
}
