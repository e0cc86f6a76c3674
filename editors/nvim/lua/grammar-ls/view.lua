--- The scratch window in which a command shows its result. A tab page has at most one.
local refusal = require("grammar-ls.refusal")

local M = {}

---@class grammar.View
---@field title string
---@field lines string[]
---@field filetype? string
---@field wrap? boolean For prose. Tables and trees scroll sideways.
---@field hint? string What else the user can do here.
---@field enter? { does: string, run: fun() } The action of <CR>.

--- The grammar that the current buffer is, or that it is a view of.
---@return integer?
function M.source()
  local buffer = vim.b.grammar_source or vim.api.nvim_get_current_buf()
  local is_grammar = vim.api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].filetype == "grammar"
  return is_grammar and buffer or nil
end

---@param text string
---@return string[]
function M.lines(text)
  return text == "" and {} or vim.split((text:gsub("\r?\n$", "")), "\r?\n")
end

---@param buffer integer
---@param lines string[]
function M.fill(buffer, lines)
  vim.bo[buffer].modifiable = true
  vim.api.nvim_buf_set_lines(buffer, 0, -1, false, lines)
  vim.bo[buffer].modifiable = false
end

--- Puts a warning in the view's bar, or takes it away.
---@param buffer integer
---@param warning? string
function M.warn(buffer, warning)
  vim.b[buffer].grammar_warning = warning or ""
  vim.cmd.redrawstatus({ bang = true })
end

--- Moves to a window that shows the grammar, and opens one if there is none.
---@param source integer
function M.go_to(source)
  if not vim.api.nvim_buf_is_loaded(source) then
    refusal.raise("the grammar's buffer has been closed")
  end
  local window = vim.fn.bufwinid(source)
  window = window ~= -1 and window or vim.fn.win_findbuf(source)[1]
  if window then
    vim.api.nvim_set_current_win(window)
  else
    vim.cmd.sbuffer(source)
  end
end

---@param buffer integer
function M.close(buffer)
  vim.api.nvim_buf_delete(buffer, { force = true })
end

---@param window integer
---@return boolean
local function is_view(window)
  return vim.b[vim.api.nvim_win_get_buf(window)].grammar_bar ~= nil
end

--- Enters the tab page's view, or a new split if there is none or the user said where.
---@param buffer integer
---@param mods string
local function enter_window(buffer, mods)
  local old = vim.iter(vim.api.nvim_tabpage_list_wins(0)):find(is_view)
  if old and mods == "" then
    vim.api.nvim_set_current_win(old)
    vim.api.nvim_win_set_buf(old, buffer)
    return
  end
  if old then
    M.close(vim.api.nvim_win_get_buf(old))
  end
  local names_a_side = mods:find("left") or mods:find("right")
  vim.cmd(("%s %s sbuffer %d"):format(mods, names_a_side and "" or "belowright", buffer))
end

---@param view grammar.View
local function set_window_options(view)
  local options = vim.wo[0][0]
  options.wrap, options.linebreak, options.breakindent = view.wrap == true, true, true
  options.number, options.relativenumber, options.signcolumn = false, false, "no"
  options.spell, options.foldenable, options.diff = false, false, false
  -- Through variables, so that nothing in a grammar or an input is read as a 'winbar' item.
  options.winbar = "%{b:grammar_bar}%<%#WarningMsg#%( %{b:grammar_warning}%)%*"
end

---@param call grammar.Call
---@param view grammar.View
---@return integer buffer
function M.open(call, view)
  local buffer = vim.api.nvim_create_buf(false, true)
  vim.bo[buffer].bufhidden, vim.bo[buffer].undolevels = "wipe", -1
  M.fill(buffer, view.lines)

  local bar = { view.title }
  bar[#bar + 1] = view.enter and "<CR> " .. view.enter.does
  bar[#bar + 1] = view.hint
  bar[#bar + 1] = "q closes"
  vim.b[buffer].grammar_bar, vim.b[buffer].grammar_warning = table.concat(bar, " · "), ""
  vim.b[buffer].grammar_source = call.source

  vim.keymap.set("n", "q", function()
    M.close(buffer)
  end, { buffer = buffer, nowait = true, desc = "Close this view" })
  if view.enter then
    vim.keymap.set("n", "<CR>", function()
      refusal.report(view.enter.run)
    end, { buffer = buffer, desc = view.enter.does })
  end

  enter_window(buffer, call.mods)
  vim.api.nvim_buf_set_name(buffer, ("grammar://%d/%s"):format(buffer, call.name))
  set_window_options(view)
  vim.bo[buffer].filetype = view.filetype or "grammarview"
  return buffer
end

return M
