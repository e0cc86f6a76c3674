--- `:Grammar hints`: shows or hides the PREDICT set after each alternative.
local client = require("grammar-ls.client")

---@type grammar.Subcommand
return {
  run = function(call)
    local filter, running = { bufnr = call.source }, client.get(call.source)
    local show = not vim.lsp.inlay_hint.is_enabled(filter)
    if vim.tbl_get(running.settings, "grammar", "inlayHints") == false then
      -- The server would answer with no hints. Without the setting, `init_options` holds again.
      running.settings.grammar.inlayHints, show = nil, true
      running:notify("workspace/didChangeConfiguration", { settings = running.settings })
    end
    vim.lsp.inlay_hint.enable(show, filter)
  end,
}
