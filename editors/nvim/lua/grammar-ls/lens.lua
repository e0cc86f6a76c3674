--- The code lens: the verdict, notation and start symbol, and the way to the repair.
---
--- `vim.lsp.codelens.refresh` drops a call while another is under way, and so can end out of date.
--- It also draws after the rule, where a diagnostic pushes the lens off the screen. So the lens is
--- drawn here, on a line of its own above the first rule.
local M = {}

local NAMESPACE = vim.api.nvim_create_namespace("grammar-ls.codelens")
local REPAIR = "grammar.makeLL1"

-- Neovim's own colour for lenses is too faint to read a verdict in.
vim.api.nvim_set_hl(0, "GrammarVerdict", { link = "Comment", default = true })

--- The line that has the lens above it, counted from 1, and the lens's chunks of text.
---@param buffer integer
---@return integer?, [string, string][]
local function drawn(buffer)
  local mark = vim.api.nvim_buf_get_extmarks(buffer, NAMESPACE, 0, -1, { details = true })[1]
  if not mark then
    return nil, {}
  end
  return mark[2] + 1, mark[4].virt_lines[1]
end

--- A window shows what is above its first line only when it is scrolled there.
---@param buffer integer
local function reveal(buffer)
  for _, window in ipairs(drawn(buffer) == 1 and vim.fn.win_findbuf(buffer) or {}) do
    vim.api.nvim_win_call(window, function()
      local view = vim.fn.winsaveview()
      local has_room = vim.fn.winline() < vim.fn.winheight(0)
      if view.topline == 1 and view.topfill == 0 and has_room then
        vim.fn.winrestview({ topfill = 1 })
      end
    end)
  end
end

---@param buffer integer
---@param lenses lsp.CodeLens[] They are all on one line.
local function draw(buffer, lenses)
  local chunks = {}
  for _, lens in ipairs(lenses) do
    if lens.command.command == REPAIR then
      chunks[#chunks + 1] = { " | ", "LspCodeLensSeparator" }
      chunks[#chunks + 1] = { lens.command.title .. " (:Grammar fix)", "Underlined" }
    else
      chunks[#chunks + 1] = { "» " .. lens.command.title, "GrammarVerdict" }
    end
  end
  vim.api.nvim_buf_clear_namespace(buffer, NAMESPACE, 0, -1)
  if lenses[1] then
    vim.api.nvim_buf_set_extmark(buffer, NAMESPACE, lenses[1].range.start.line, 0, {
      virt_lines = { chunks },
      virt_lines_above = true,
      right_gravity = false,
      strict = false, -- The line may be gone by now; the next refresh is then on its way.
    })
    reveal(buffer)
  end
end

---@param client vim.lsp.Client
---@param buffer integer
function M.refresh(client, buffer)
  local params = { textDocument = vim.lsp.util.make_text_document_params(buffer) }
  client:request("textDocument/codeLens", params, function(_, lenses)
    if vim.api.nvim_buf_is_loaded(buffer) and client.attached_buffers[buffer] then
      -- Takes away the copy that a user's own refresh drew, and lets `codelens.run` find ours.
      vim.lsp.codelens.clear(client.id, buffer)
      vim.lsp.codelens.save(lenses or {}, buffer, client.id)
      draw(buffer, lenses or {})
    end
  end, buffer)
end

---@return boolean
local function is_mouse_on_repair()
  local mouse = vim.fn.getmousepos()
  local line, chunks = drawn(0)
  if mouse.winid ~= vim.api.nvim_get_current_win() or not line or #chunks < 2 then
    return false
  end
  local rule = vim.fn.screenpos(mouse.winid, line, 1)
  local right = rule.col
  for _, chunk in ipairs(chunks) do
    right = right + vim.fn.strdisplaywidth(chunk[1])
  end
  local left = right - vim.fn.strdisplaywidth(chunks[#chunks][1])
  return mouse.screenrow == rule.row - 1 and left <= mouse.screencol and mouse.screencol < right
end

--- Neovim's virtual text takes no clicks. A mapping of the user's own is left alone.
---@param buffer integer
local function take_clicks(buffer)
  for _, mode in ipairs({ "n", "i" }) do
    if vim.fn.maparg("<LeftRelease>", mode) == "" then
      vim.keymap.set(mode, "<LeftRelease>", function()
        return is_mouse_on_repair() and "<C-\\><C-n><Cmd>Grammar fix<CR>" or "<LeftRelease>"
      end, { buffer = buffer, expr = true, desc = "Make LL(1), on a click on the lens" })
    end
  end
end

--- Keeps the lens in sight and clickable, until the server detaches.
---@param client vim.lsp.Client
---@param buffer integer
---@param group integer
function M.attach(client, buffer, group)
  take_clicks(buffer)
  vim.api.nvim_create_autocmd({ "BufWinEnter", "CursorMoved", "CursorMovedI" }, {
    group = group,
    buffer = buffer,
    callback = function()
      reveal(buffer)
    end,
  })
  vim.api.nvim_create_autocmd("LspDetach", {
    group = group,
    buffer = buffer,
    callback = function(event)
      if event.data.client_id == client.id then
        draw(buffer, {})
      end
    end,
  })
end

return M
