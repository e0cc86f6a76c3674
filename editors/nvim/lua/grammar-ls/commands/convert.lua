--- `:Grammar convert`: any file that the server reads, as a plain grammar in a new buffer.
local client = require("grammar-ls.client")
local view = require("grammar-ls.view")

--- `calc.grammar` for `calc.y`, unless a file or a buffer has that name.
---@param file string
---@return string?
local function free_name(file)
  local name = vim.fn.fnamemodify(file, ":r") .. ".grammar"
  local is_taken = vim.uv.fs_stat(name) or vim.fn.bufexists(name) == 1
  return vim.uv.fs_stat(file) and not is_taken and name or nil
end

---@type grammar.Subcommand
return {
  anywhere = true,
  run = function(call)
    -- The server is not attached to a tool's file, so it gets the text.
    local source = call.source or vim.api.nvim_get_current_buf()
    local result = client.ask(nil, "grammar/convert", {
      textDocument = vim.lsp.util.make_text_document_params(source),
      text = table.concat(vim.api.nvim_buf_get_lines(source, 0, -1, false), "\n"),
    })
    local buffer = vim.api.nvim_create_buf(true, false)
    local name = free_name(vim.api.nvim_buf_get_name(source))
    if name then
      vim.api.nvim_buf_set_name(buffer, name)
    end
    vim.api.nvim_buf_set_lines(buffer, 0, -1, false, view.lines(result.content))
    vim.cmd(("%s sbuffer %d"):format(call.mods, buffer))
    vim.bo[buffer].filetype = "grammar"
    if #result.notes > 0 then
      vim.notify("grammar-ls: " .. table.concat(result.notes, "\n"))
    end
  end,
}
