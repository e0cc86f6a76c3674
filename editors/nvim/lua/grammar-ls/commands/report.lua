--- `:Grammar report`: the HTML page with the conflicts, sets, table and diagrams.
local client = require("grammar-ls.client")
local refusal = require("grammar-ls.refusal")
local view = require("grammar-ls.view")

--- In the cache and not in a temporary folder, so that the page outlives this Neovim.
---@param name string
---@param lines string[]
local function browse(name, lines)
  local folder = vim.fs.joinpath(vim.fn.stdpath("cache") --[[@as string]], "grammar-ls")
  local path = vim.fs.joinpath(folder, name .. ".html")
  if not pcall(vim.fn.mkdir, folder, "p") or not pcall(vim.fn.writefile, lines, path) then
    refusal.raise("cannot write %s; save the page with :w {file}", path)
  end
  local _, err = vim.ui.open(path)
  if err then
    refusal.raise("found no browser; the page is %s", path)
  end
  vim.notify("grammar-ls: opening " .. path)
end

---@type grammar.Subcommand
return {
  run = function(call)
    local file = vim.api.nvim_buf_get_name(call.source)
    local is_named = file ~= "" and not vim.startswith(file, "untitled://")
    local name = is_named and vim.fs.basename(file) or "untitled"
    local lines = view.lines(client.ask(call.source, "grammar/report", { title = name }).content)
    view.open(call, {
      title = "report",
      lines = lines,
      filetype = "html",
      hint = ":w {file} saves",
      enter = {
        does = "opens it in the browser",
        run = function()
          browse(name, lines)
        end,
      },
    })
  end,
}
