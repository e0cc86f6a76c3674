--- `:checkhealth grammar-ls`
local M = {}

local PATIENCE_MS = 30000

---@param config vim.lsp.Config
local function check_program(config)
  local cmd = config.cmd
  if type(cmd) ~= "table" then
    return vim.health.info("`cmd` is a function, which this check cannot try")
  end
  local shown = table.concat({ vim.fn.exepath(cmd[1]), unpack(cmd, 2) }, " ")
  local started, outcome = pcall(function()
    local options = { text = true, cwd = config.cmd_cwd, env = config.cmd_env }
    return vim.system(vim.list_extend({ unpack(cmd) }, { "--version" }), options):wait(PATIENCE_MS)
  end)
  if started and outcome.code == 0 and vim.startswith(outcome.stdout, "grammar-ls ") then
    return vim.health.ok(("%s: `%s`"):format(vim.trim(outcome.stdout), shown))
  end
  local output = started and outcome.stdout .. outcome.stderr or tostring(outcome)
  vim.health.error(
    ("`%s --version` failed: %s"):format(shown, vim.trim(output):match("[^\n]+$") or "no output"),
    "Install the server again, or correct `cmd` (:help grammar-ls-server)"
  )
end

local function check_filetypes()
  for _, extension in ipairs({ "grammar", "bnf", "ebnf" }) do
    local filetype = vim.filetype.match({ filename = "a." .. extension })
    if filetype ~= "grammar" then
      vim.health.warn(
        (".%s files have the filetype `%s`"):format(extension, filetype or ""),
        ("vim.filetype.add({ extension = { %s = 'grammar' } })"):format(extension)
      )
    end
  end
end

function M.check()
  -- Before 0.10, the reporting functions have other names.
  local too_old = require("grammar-ls.version").problem()
  if too_old then
    local health = vim.health or require("health")
    local report = health.error or health.report_error
    return report(too_old)
  end

  vim.health.start("grammar-ls")
  vim.health.ok("Neovim " .. tostring(vim.version()))
  local problem = require("grammar-ls.server").problem()
  if problem then
    vim.health.error(problem)
  else
    check_program(vim.lsp.config["grammar-ls"])
  end
  check_filetypes()

  local client = require("grammar-ls.client").running()
  local buffers = client and vim.tbl_count(client.attached_buffers)
  vim.health.info(
    client and ("Running; attached buffers: %d"):format(buffers)
      or "Not running; it starts when you open a grammar"
  )
  vim.health.info("Log: " .. vim.lsp.log.get_filename())
end

return M
