--- `:Grammar fix`: shows the repair as a diff, and applies it when the user agrees.
local client = require("grammar-ls.client")
local refusal = require("grammar-ls.refusal")
local view = require("grammar-ls.view")

---@param lines string[]
---@return string
local function joined(lines)
  return table.concat(lines, "\n") .. "\n"
end

---@param buffer integer
---@return string
local function text_of(buffer)
  return joined(vim.api.nvim_buf_get_lines(buffer, 0, -1, false))
end

--- Compares texts and not 'changedtick', which a mere write advances too.
---@param source integer
---@param reviewed string The text that the edits were made for.
local function require_unchanged(source, reviewed)
  if not vim.api.nvim_buf_is_loaded(source) then
    refusal.raise("the grammar's buffer has been closed")
  elseif text_of(source) ~= reviewed then
    refusal.raise("the grammar has changed since this diff; run :Grammar fix again")
  elseif not vim.bo[source].modifiable then
    refusal.raise("the grammar's buffer is not modifiable")
  end
end

---@param call grammar.Call
local function run(call)
  local source = assert(call.source)
  local encoding, before = client.get(source).offset_encoding, text_of(source)
  local repair = client.ask(source, "grammar/fix")
  local verdict = repair.notes[#repair.notes]

  if #repair.edits == 0 then
    if repair.ll1 then
      vim.notify("grammar-ls: " .. verdict)
    else
      view.open(call, { title = "fix", lines = repair.notes, wrap = true })
    end
    return
  end

  local function apply()
    local review = vim.api.nvim_get_current_buf()
    require_unchanged(source, before)
    view.go_to(source)
    view.close(review)
    -- Setting this option ends the undo step before ours (:help undo-close-block).
    vim.go.undolevels = vim.go.undolevels
    vim.lsp.util.apply_text_edits(repair.edits, source, encoding)
    vim.notify(("grammar-ls: %s; u undoes the repair"):format(verdict))
  end

  -- As comments, or a step's dash would read as a deleted line.
  local lines = vim.tbl_map(function(note)
    return "# " .. note
  end, repair.notes)
  local after = joined(view.lines(repair.content))
  local diff = vim.diff(before, after, { ctxlen = 3, algorithm = "patience" }) --[[@as string]]
  view.open(call, {
    title = "fix",
    lines = vim.list_extend(lines, view.lines(diff)),
    filetype = "diff",
    wrap = true,
    enter = { does = "applies", run = apply },
  })
end

---@type grammar.Subcommand
return { run = run }
