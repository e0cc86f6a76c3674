--- Tells when what the server knows about a buffer has changed. Neovim already holds back its
--- notifications while the user types, so whatever follows them needs no timer.
local M = {}

local METHODS = {
  ["textDocument/didOpen"] = true,
  ["textDocument/didChange"] = true,
  ["workspace/didChangeConfiguration"] = true,
}

---@param buffer integer
---@param group integer The autocommand group, whose end ends the watch.
---@param callback fun(client: vim.lsp.Client)
function M.watch(buffer, group, callback)
  -- Not local to the buffer: Neovim raises the event in whichever one is current.
  vim.api.nvim_create_autocmd("LspNotify", {
    group = group,
    callback = function(event)
      if not vim.api.nvim_buf_is_valid(buffer) then
        return true
      end
      local client = METHODS[event.data.method] and require("grammar-ls.client").running(buffer)
      if client and client.id == event.data.client_id then
        local uri = vim.tbl_get(event.data.params, "textDocument", "uri")
        if not uri or uri == vim.uri_from_bufnr(buffer) then
          callback(client)
        end
      end
    end,
  })
end

return M
