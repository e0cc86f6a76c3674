-- Runs each line of standard input as Lua in Neovim's own event loop, and answers on a line.

-- Messages are kept for the tests to read.
_G.notices = {}
vim.notify = function(message)
  table.insert(_G.notices, message)
end

local function answer(line)
  local request = vim.json.decode(line)
  local ok, value = pcall(function()
    return assert(loadstring(request.code))(unpack(request.arguments))
  end)
  return vim.json.encode(ok and { value = value, ok = true } or { error = tostring(value) })
end

local unfinished = ""
vim.fn.stdioopen({
  on_stdin = function(channel, lines)
    if #lines == 1 and lines[1] == "" then
      return vim.cmd("qall!")
    end
    lines[1] = unfinished .. lines[1]
    unfinished = table.remove(lines)
    for _, line in ipairs(lines) do
      vim.fn.chansend(channel, answer(line) .. "\n")
    end
  end,
})
