--- Buffers without a name. Neovim gives them all the URI `file://` and cannot lead a reply back to
--- one, so each gets a stand-in name until it is written.
local M = {}

local group = vim.api.nvim_create_augroup("grammar-ls.untitled", {})

--- Does what `:write` does in a buffer without a name: the first file written becomes its name.
---@param stand_in string
---@param file string
local function write(stand_in, file)
  if file == stand_in then
    vim.api.nvim_echo({ { "E32: No file name" } }, true, { err = true })
    return
  end
  local command = "keepalt saveas%s %s %s"
  local bang = vim.v.cmdbang == 1 and "!" or ""
  local ok, err = pcall(vim.cmd, command:format(bang, vim.v.cmdarg, vim.fn.fnameescape(file)))
  if not ok then
    vim.api.nvim_echo({ { tostring(err):match("E%d+:.*") or tostring(err) } }, true, { err = true })
  end
end

---@param buffer integer
function M.ensure_name(buffer)
  if vim.api.nvim_buf_get_name(buffer) ~= "" then
    return
  end
  local stand_in, had_swap_file = "untitled://" .. buffer, vim.bo[buffer].swapfile
  -- Every running Neovim would claim the same swap file for this name.
  vim.bo[buffer].swapfile = false
  vim.api.nvim_buf_set_name(buffer, stand_in)

  vim.api.nvim_create_autocmd("BufWriteCmd", {
    group = group,
    buffer = buffer,
    nested = true,
    callback = function(event)
      write(stand_in, event.match)
    end,
  })
  vim.api.nvim_create_autocmd("BufFilePost", {
    group = group,
    buffer = buffer,
    callback = function()
      vim.api.nvim_clear_autocmds({ group = group, buffer = buffer })
      vim.bo[buffer].swapfile = had_swap_file
      -- A rename leaves an empty buffer behind under the old name.
      vim.schedule(function()
        for _, other in ipairs(vim.api.nvim_list_bufs()) do
          if other ~= buffer and vim.api.nvim_buf_get_name(other) == stand_in then
            vim.api.nvim_buf_delete(other, {})
          end
        end
      end)
    end,
  })
end

return M
