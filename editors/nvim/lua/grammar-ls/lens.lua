--- The code lens: the verdict, notation and start symbol, on the first rule.
---
--- `vim.lsp.codelens.refresh` drops a call while another is under way, and so can end out of date.
--- It also draws one space after the rule, where the lens reads as more symbols and trades places
--- with a diagnostic as the user types. So the lens is drawn here, at the right edge.
local M = {}

---@param client vim.lsp.Client
---@param buffer integer
function M.refresh(client, buffer)
  -- Neovim's own namespace, so that a user who also refreshes lenses does not see two.
  local namespace = vim.api.nvim_create_namespace("nvim.lsp.codelens:" .. client.id)
  local params = { textDocument = vim.lsp.util.make_text_document_params(buffer) }
  client:request("textDocument/codeLens", params, function(_, lenses)
    if not vim.api.nvim_buf_is_loaded(buffer) or not client.attached_buffers[buffer] then
      return
    end
    vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
    for _, lens in ipairs(lenses or {}) do
      vim.api.nvim_buf_set_extmark(buffer, namespace, lens.range.start.line, 0, {
        virt_text = { { " » " .. lens.command.title, "LspCodeLens" } },
        virt_text_pos = "eol_right_align",
        hl_mode = "combine",
        priority = 5000, -- After a diagnostic, which matters more when the line is full.
        strict = false, -- The line may be gone by now; the next refresh is then on its way.
      })
    end
  end, buffer)
end

return M
