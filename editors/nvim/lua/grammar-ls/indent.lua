--- A new line begins at the margin, as a rule does. A bar typed there moves under the one above.
local M = {}

local UNCHANGED = -1

---@param line integer
---@return integer
function M.of(line)
  local text = vim.fn.getline(line)
  if not text:find("%S") then
    return 0
  elseif text:find("^|") and vim.fn.getline(line - 1):find("^%s+|") then
    return vim.fn.indent(line - 1)
  end
  return UNCHANGED
end

return M
