if vim.g.loaded_grammar_ls then
  return
end
vim.g.loaded_grammar_ls = true

local too_old = require("grammar-ls.version").problem()
if too_old then
  local function complain()
    vim.notify("grammar-ls: " .. too_old, vim.log.levels.WARN)
  end
  vim.api.nvim_create_user_command("Grammar", complain, { nargs = "*" })
  vim.api.nvim_create_autocmd({ "BufReadPost", "BufNewFile" }, {
    pattern = { "*.grammar", "*.bnf", "*.ebnf" },
    once = true,
    callback = vim.schedule_wrap(complain),
  })
  return
end

vim.api.nvim_create_user_command("Grammar", function(call)
  require("grammar-ls.command").run(call)
end, {
  desc = "Analyse, run or repair the grammar in this buffer",
  nargs = "*",
  complete = function(lead, line, column)
    return require("grammar-ls.command").complete(lead, line:sub(1, column))
  end,
})

local group = vim.api.nvim_create_augroup("grammar-ls", {})

-- Neovim only logs a server that it cannot find.
vim.api.nvim_create_autocmd("FileType", {
  group = group,
  pattern = "grammar",
  callback = function(event)
    require("grammar-ls.server").warn_if_missing(event.buf)
  end,
})

-- An autocommand and not `on_attach`, which the user's own configuration would replace.
vim.api.nvim_create_autocmd("LspAttach", {
  group = group,
  callback = function(event)
    local client = vim.lsp.get_client_by_id(event.data.client_id)
    if client and client.name == "grammar-ls" then
      require("grammar-ls.attach")(client, event.buf)
    end
  end,
})

vim.lsp.enable("grammar-ls")
