--- Requests to the server, made on behalf of a command.
local refusal = require("grammar-ls.refusal")

local M = {}

local NAME = "grammar-ls"
local START_MS = 60000
local QUIET_MS = 300

---@param buffer? integer Any client will do without it.
---@return vim.lsp.Client?
function M.running(buffer)
  return vim.iter(vim.lsp.get_clients({ name = NAME, bufnr = buffer })):find(function(client)
    return not client:is_stopped()
  end)
end

--- The client, once it is ready. Starts the server if it is not running, as after a crash.
---@param buffer? integer The buffer that it must be attached to.
---@return vim.lsp.Client
function M.get(buffer)
  local client = M.running(buffer)
  if client then
    return client
  end
  local problem = require("grammar-ls.server").problem()
  if problem then
    refusal.raise("%s", problem)
  end
  if buffer then
    require("grammar-ls.untitled").ensure_name(buffer)
  end
  local config = vim.deepcopy(vim.lsp.config[NAME])
  config.root_dir = type(config.root_dir) == "string" and config.root_dir or nil
  local id = vim.lsp.start(config, { bufnr = buffer, attach = buffer ~= nil, silent = true })
  vim.wait(START_MS, function()
    local starting = id and vim.lsp.get_client_by_id(id)
    return not starting or starting:is_stopped() or starting.initialized == true
  end, 10)
  return M.running(buffer) or refusal.raise("the server did not start; see :checkhealth grammar-ls")
end

--- `params`, with the buffer as their document.
---@param buffer? integer
---@param params? table
---@return table
function M.params(buffer, params)
  local document = buffer and vim.lsp.util.make_text_document_params(buffer)
  return vim.tbl_extend("keep", vim.empty_dict(), params or {}, { textDocument = document })
end

---@param text string
local function show_status(text)
  vim.api.nvim_echo({ { vim.fn.strcharpart(text, 0, vim.v.echospace) } }, false, {})
  vim.cmd.redraw()
end

--- Waits, with the server's progress on the command line once that takes a while.
---@param client vim.lsp.Client
---@param is_over fun(): boolean
local function wait(client, is_over)
  local over, why = vim.wait(QUIET_MS, is_over, 5)
  if over or why ~= -1 then
    return
  end
  local working = "grammar-ls: working (CTRL-C cancels)"
  show_status(working)
  local listener = vim.api.nvim_create_autocmd("LspProgress", {
    callback = function(event)
      local step = event.data.client_id == client.id and event.data.params.value.message
      if step then
        show_status(working .. ": " .. step)
      end
    end,
  })
  repeat
    over, why = vim.wait(START_MS, is_over, 10)
  until over or why ~= -1
  vim.api.nvim_del_autocmd(listener)
  show_status("")
end

--- Asks, and waits for the result. Commands wait so that no window opens under a later keystroke.
---@param buffer? integer The document, if the method takes one.
---@param method string
---@param params? table
---@return table result
function M.ask(buffer, method, params)
  local client = M.get(buffer)
  local reply ---@type { err: lsp.ResponseError?, result: table }?
  local _, id = client:request(method, M.params(buffer, params), function(err, result)
    reply = { err = err, result = result }
  end, buffer)
  wait(client, function()
    return reply ~= nil or client:is_stopped()
  end)
  if reply then
    return reply.err and refusal.raise("%s", reply.err.message) or reply.result
  elseif client:is_stopped() or not id then
    return refusal.raise("the server stopped; run the command again to restart it")
  end
  client:cancel_request(id)
  return refusal.raise("cancelled")
end

return M
