--- What a buffer gets when the server attaches to it.
local changes = require("grammar-ls.changes")
local lens = require("grammar-ls.lens")

--- A line has room for one message. Neovim would take the last; this is the first of the gravest.
---@param diagnostic vim.Diagnostic
---@return string
local function message_of_line(diagnostic)
  local filter = { namespace = diagnostic.namespace, lnum = diagnostic.lnum }
  local shown = diagnostic
  for _, other in ipairs(vim.diagnostic.get(diagnostic.bufnr, filter)) do
    local is_earlier = other.severity == shown.severity and other.col < shown.col
    if other.lnum == shown.lnum and (other.severity < shown.severity or is_earlier) then
      shown = other
    end
  end
  return shown.message:match("[^\n]*")
end

--- As it comes, Neovim shows only a sign and an underline, and only outside Insert mode.
---@return vim.diagnostic.Opts
local function default_display()
  local global = vim.diagnostic.config() or {}
  local display = { update_in_insert = true }
  if not global.virtual_text and not global.virtual_lines then
    display.severity_sort = true -- The message has the colour of the gravest.
    display.virtual_text = { spacing = 1, format = message_of_line }
  end
  return display
end

--- Neovim 0.11 tells a server of a new name only at the next write, and edits until then are lost.
---@param client vim.lsp.Client
---@param buffer integer
---@param group integer
local function follow_renames(client, buffer, group)
  vim.api.nvim_create_autocmd("BufFilePre", {
    group = group,
    buffer = buffer,
    nested = true,
    callback = function()
      if not vim.lsp.buf_is_attached(buffer, client.id) then
        return
      end
      local had_hints = vim.lsp.inlay_hint.is_enabled({ bufnr = buffer })
      vim.lsp.buf_detach_client(buffer, client.id)
      vim.schedule(function()
        if vim.api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].filetype == "grammar" then
          require("grammar-ls.untitled").ensure_name(buffer)
          vim.lsp.buf_attach_client(buffer, client.id)
          vim.lsp.inlay_hint.enable(had_hints, { bufnr = buffer })
        end
      end)
    end,
  })
end

---@param client vim.lsp.Client
---@param buffer integer
return function(client, buffer)
  local namespace = vim.lsp.diagnostic.get_namespace(client.id)
  vim.diagnostic.config(vim.g.grammar_ls_diagnostics or default_display(), namespace)

  local group = vim.api.nvim_create_augroup("grammar-ls.buffer." .. buffer, {})
  lens.attach(client, buffer, group)
  changes.watch(buffer, group, function(current)
    lens.refresh(current, buffer)
  end)
  follow_renames(client, buffer, group)

  if vim.tbl_get(client.settings, "grammar", "inlayHints") == true then
    vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  end
end
