--- A view that follows the edits to its grammar.
local changes = require("grammar-ls.changes")
local client = require("grammar-ls.client")
local view = require("grammar-ls.view")

local M = {}

---@class grammar.LiveView: grammar.View
---@field lines nil
---@field method string
---@field params? table
---@field render? fun(result: table): string[] By default, the lines of the result's `content`.

---@param call grammar.Call
---@param live grammar.LiveView
function M.open(call, live)
  local source = assert(call.source)
  local render = live.render or function(result)
    return view.lines(result.content)
  end
  local lines = render(client.ask(source, live.method, live.params))
  local buffer = view.open(call, vim.tbl_extend("error", live, { lines = lines }))

  local cancel ---@type fun()? Gives up the request that is under way.
  local group = vim.api.nvim_create_augroup("grammar-ls.view." .. buffer, {})
  changes.watch(source, group, function(current)
    if cancel then
      cancel()
    end
    local is_wanted = true
    local _, id = current:request(
      live.method,
      client.params(source, live.params),
      function(err, result)
        if not is_wanted then
          return
        end
        cancel = nil
        -- A half-typed rule leaves the last result in sight.
        view.warn(buffer, err and "out of date: " .. err.message)
        if not err then
          view.fill(buffer, render(result))
        end
      end,
      source
    )
    cancel = function()
      is_wanted = false
      if id and current.requests[id] then
        current:cancel_request(id)
      end
    end
  end)
  vim.api.nvim_create_autocmd("BufWipeout", {
    group = group,
    buffer = buffer,
    callback = function()
      vim.api.nvim_del_augroup_by_id(group)
      if cancel then
        cancel()
      end
    end,
  })
end

return M
