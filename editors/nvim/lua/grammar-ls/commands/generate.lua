--- `:Grammar generate`: a recursive-descent parser in Python, Java or C.
local client = require("grammar-ls.client")
local refusal = require("grammar-ls.refusal")
local view = require("grammar-ls.view")

--- Each is also the name of its filetype.
local LANGUAGES = { "python", "java", "c" }

---@param messages string[]
---@param level integer
local function notify(messages, level)
  if #messages > 0 then
    vim.notify("grammar-ls: " .. table.concat(messages, "\n"), level)
  end
end

---@type grammar.Subcommand
return {
  run = function(call)
    local words = vim.split(call.argument, "%s+", { trimempty = true })
    local language, class = words[1] or "python", words[2] or "Parser"
    if not vim.list_contains(LANGUAGES, language) or #words > (language == "java" and 2 or 1) then
      refusal.raise("usage: :Grammar generate [%s] [class]", table.concat(LANGUAGES, "|"))
    end
    local parser =
      client.ask(call.source, "grammar/generate", { language = language, className = class })
    view.open(call, {
      title = "parser",
      lines = view.lines(parser.content),
      filetype = language,
      hint = (":w %s saves"):format(language == "java" and class .. ".java" or "{file}"),
    })
    notify(parser.notes, vim.log.levels.INFO)
    notify(parser.warnings, vim.log.levels.WARN)
  end,
  complete = function(_, before)
    return before == "" and LANGUAGES or {}
  end,
}
