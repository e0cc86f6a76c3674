--- `:Grammar explain [code]`: the manual's entry, which the server carries.
local client = require("grammar-ls.client")
local refusal = require("grammar-ls.refusal")
local view = require("grammar-ls.view")

--- The code of the diagnostic under the cursor, or else of the first on its line.
---@return string?
local function code_at_cursor()
  local line, column = vim.fn.line(".") - 1, vim.fn.col(".") - 1
  local ours = vim.tbl_filter(function(diagnostic)
    return diagnostic.source == "grammar-ls"
  end, vim.diagnostic.get(0, { lnum = line }))
  local found = vim.iter(ours):find(function(diagnostic)
    return (diagnostic.lnum < line or diagnostic.col <= column)
      and (diagnostic.end_lnum > line or diagnostic.end_col > column)
  end) or ours[1]
  return found and found.code
end

---@type grammar.Subcommand
return {
  anywhere = true,
  run = function(call)
    local code = call.argument ~= "" and call.argument or code_at_cursor()
    local page = client.ask(nil, "grammar/explain")
    if code and not vim.list_contains(page.codes, code) then
      refusal.raise("no diagnostic has the code `%s`; <Tab> lists the codes", code)
    end
    local entry = code and client.ask(nil, "grammar/explain", { code = code }) or page
    view.open(call, {
      title = code or "all diagnostics",
      lines = view.lines(entry.content),
      filetype = "markdown",
      wrap = true,
    })
  end,
  complete = function(_, before)
    local ok, page = pcall(client.ask, nil, "grammar/explain")
    return ok and before == "" and page.codes or {}
  end,
}
