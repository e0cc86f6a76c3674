import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pythonProgram } from "../support/codeServer";
import { EXPRESSIONS, suite } from "../support/suite";
import { expectText } from "../support/workbench";

const INSTALL_PATIENCE = 600_000;
const SHADOW = "raise SystemExit('imported from the workspace')\n";

const { bench, scenario } = suite({
  files: {
    "sums.grammar": EXPRESSIONS,
    ".vscode/settings.json": JSON.stringify({ "grammar.server.path": "/no/such/grammar-ls" }),
    "venv.py": SHADOW,
    "pip.py": SHADOW,
    "grammar_ls.py": SHADOW,
  },
  programs: {},
});

scenario("a wrong grammar.server.path is named, with what to do", async () => {
  const message = bench.notification("grammar.server.path");
  await expectText(message, /"\/no\/such\/grammar-ls", which does not exist.*Correct the setting/);
  await expectText(message.locator(".monaco-button"), /^Try Again Open Settings Show Log$/);
  await expectText(bench.status, /not running/);
});

scenario("with no server and no Python, the message says what to install", async () => {
  await bench.replaceSettings("Workspace", {});
  await expectText(
    bench.notification("needs Python"),
    /3\.11 or later, but none was found.*Install/,
  );
});

scenario("with Python, the carried wheel is installed and serves", async () => {
  bench.install("python3", pythonProgram());
  await bench.notification("needs Python").getByText("Try Again").click();
  await bench.notification("Installing grammar-ls").waitFor();
  await bench.editor.locator(".squiggly-warning").waitFor({ timeout: INSTALL_PATIENCE });
  const [copy = "", ...others] = readdirSync(bench.storage);
  assert(existsSync(join(bench.storage, copy, "installed")));
  assert.deepEqual(others, []);
});

scenario("the installed copy has its templates and its manual, and is used again", async () => {
  const before = readdirSync(bench.storage);
  await bench.reload();
  await bench.openPreview();
  await expectText(bench.preview.locator(".problem .code"), /left-recursion/);
  await bench.tidy();
  await bench.command("Grammar: Explain a Diagnostic Code…");
  await bench.choice("common-prefix").click();
  await expectText(bench.preview.locator("h2"), /^common-prefix$/);
  assert.deepEqual(readdirSync(bench.storage), before);
});
