---@type vim.lsp.Config
return {
  cmd = { require("grammar-ls.server").locate() },
  filetypes = { "grammar" },
  -- Neovim has a switch of its own for hints, so the server answers whenever it is asked.
  init_options = { inlayHints = true },
  -- The server names a command in a lens only if it is listed here.
  capabilities = { experimental = { commands = { "grammar.makeLL1" } } },
  commands = {
    ["grammar.makeLL1"] = function()
      vim.cmd("Grammar fix")
    end,
  },
  -- A grammar is one file, so there is no root and one server serves every buffer. This is
  -- also the last moment before Neovim takes the buffer's URI.
  root_dir = function(buffer, start)
    require("grammar-ls.untitled").ensure_name(buffer)
    start(nil)
  end,
}
