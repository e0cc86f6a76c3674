--- A view that can take seconds to compute, and so is not computed again at each edit.
local changes = require("grammar-ls.changes")
local client = require("grammar-ls.client")
local refusal = require("grammar-ls.refusal")
local view = require("grammar-ls.view")

local M = {}

---@param call grammar.Call
---@param asked grammar.LiveView
function M.open(call, asked)
  local source = assert(call.source)
  local shown ---@type integer The grammar's `changedtick` when the view was computed.
  local function lines()
    local result = client.ask(source, asked.method, asked.params)
    shown = vim.b[source].changedtick
    return asked.render and asked.render(result) or view.lines(result.content)
  end
  local buffer = view.open(call, vim.tbl_extend("error", asked, { lines = lines() }))

  vim.keymap.set("n", "r", function()
    refusal.report(function()
      view.fill(buffer, lines())
      view.warn(buffer)
    end)
  end, { buffer = buffer, nowait = true, desc = "Compute this view again" })

  local group = vim.api.nvim_create_augroup("grammar-ls.view." .. buffer, {})
  changes.watch(source, group, function()
    if vim.b[source].changedtick ~= shown then
      view.warn(buffer, "out of date: r refreshes")
    end
  end)
  vim.api.nvim_create_autocmd("BufWipeout", {
    group = group,
    buffer = buffer,
    callback = function()
      vim.api.nvim_del_augroup_by_id(group)
    end,
  })
end

return M
