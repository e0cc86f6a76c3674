--- Finds the program `grammar-ls`, and says what to do when there is none.
local M = {}

local NAME = "grammar-ls"

--- The checkout that holds the plugin, even through a link; nil if the plugin was copied out.
---@return string?
local function checkout()
  local this_file = vim.fn.resolve(vim.fs.abspath(debug.getinfo(1, "S").source:sub(2)))
  local root = vim.fs.normalize(this_file):match("^(.*)/editors/nvim/lua/")
  return root and vim.uv.fs_stat(root .. "/pyproject.toml") and root or nil
end

--- The bare name if it is on PATH or nowhere, and else the path in the checkout's `.venv`.
---@return string
function M.locate()
  local root = vim.fn.executable(NAME) == 0 and checkout()
  for _, place in ipairs(root and { "bin/grammar-ls", "Scripts/grammar-ls.exe" } or {}) do
    local path = root .. "/.venv/" .. place
    if vim.fn.executable(path) == 1 then
      return path
    end
  end
  return NAME
end

---@return string? program Nil if the user's `cmd` is a function.
local function missing_program()
  local cmd = vim.lsp.config[NAME].cmd
  return type(cmd) == "table" and vim.fn.executable(cmd[1] or "") == 0 and (cmd[1] or "") or nil
end

---@return string? problem Why the server cannot start, and what to do.
function M.problem()
  if missing_program() then
    -- Neovim caches the configuration. Drop that, as the server may have been installed since.
    vim.lsp.config(NAME, {})
  end
  local program, root = missing_program(), checkout()
  if not program then
    return nil
  elseif program ~= NAME then
    return ("cannot run `%s`; correct `cmd` in vim.lsp.config('grammar-ls', …)"):format(program)
  elseif not root then
    return "the server is not on PATH. Install it with `pipx install .` in its repository, "
      .. "or set `cmd` (:help grammar-ls-server)"
  end
  local install = vim.fn.has("win32") == 1 and "py -m venv .venv && .venv\\Scripts\\pip install ."
    or "python3 -m venv .venv && .venv/bin/pip install ."
  return "the server is not installed. Run this, then :edit the file again:\n"
    .. ("  cd %s && %s"):format(vim.fn.shellescape(root), install)
end

---@param buffer integer
function M.warn_if_missing(buffer)
  local problem = vim.bo[buffer].buftype == "" and M.problem()
  if problem then
    -- Later, or the message that names the opened file would cover it.
    vim.schedule(function()
      vim.notify_once("grammar-ls: " .. problem, vim.log.levels.WARN)
    end)
  end
end

return M
