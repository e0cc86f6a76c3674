--- Errors that are meant for the user, as opposed to faults, which keep their traceback.
local M = {}

local Refusal = {}

--- Ends the running command with a message.
---@param format string
---@param ... any
function M.raise(format, ...)
  error(setmetatable({ message = format:format(...) }, Refusal))
end

--- Runs `work`, and shows its refusal if it raises one.
---@param work function
function M.report(work)
  local ok, err = xpcall(work, function(raised)
    return getmetatable(raised) == Refusal and raised or debug.traceback(raised, 2)
  end)
  if getmetatable(err) == Refusal then
    vim.notify("grammar-ls: " .. err.message, vim.log.levels.ERROR)
  elseif not ok then
    error(err, 0)
  end
end

return M
