--- The Neovim that the plugin needs. This file has to load in older ones too.
local M = {}

---@return string? problem What to do, if this Neovim is too old.
function M.problem()
  if vim.fn.has("nvim-0.11") == 1 then
    return nil
  end
  local version = vim.version()
  return ("this is Neovim %d.%d; upgrade to 0.11 or later"):format(version.major, version.minor)
end

return M
