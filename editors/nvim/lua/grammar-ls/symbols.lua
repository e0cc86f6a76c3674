--- The names in a grammar, spelled as the user would type them, for the command line's completion.
local client = require("grammar-ls.client")

local M = {}

local PATIENCE_MS = 5000

--- Both lists are empty while the grammar cannot be read.
---@param source? integer
---@return { rules: string[], terminals: string[] }
function M.of(source)
  local running = source and client.running(source)
  local params = client.params(source, { format = "json" })
  local reply = running and running:request_sync("grammar/analyze", params, PATIENCE_MS, source)
  local analysis = reply and reply.result and reply.result.content
  local rules, terminals = {}, {}
  for name in vim.spairs(analysis and analysis.rules or {}) do
    rules[#rules + 1] = name:find(" ") and "<" .. name .. ">" or name
  end
  for _, production in ipairs(analysis and analysis.productions or {}) do
    for _, symbol in ipairs(production[2]) do
      local text = symbol:match("^'(.+)'$")
      if text then
        terminals[text] = true
      end
    end
  end
  terminals = vim.tbl_keys(terminals)
  table.sort(terminals)
  return { rules = rules, terminals = terminals }
end

return M
