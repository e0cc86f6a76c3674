--- `:Grammar format`. Neovim has no key or command of its own for a server's whole-file layout.
local client = require("grammar-ls.client")
local refusal = require("grammar-ls.refusal")

---@type grammar.Subcommand
return {
  run = function(call)
    local source = assert(call.source)
    if not vim.bo[source].modifiable then
      refusal.raise("the grammar's buffer is not modifiable")
    end
    local options = vim.lsp.util.make_formatting_params().options
    local edits = client.ask(source, "textDocument/formatting", { options = options })
    vim.lsp.util.apply_text_edits(edits or {}, source, client.get(source).offset_encoding)
  end,
}
