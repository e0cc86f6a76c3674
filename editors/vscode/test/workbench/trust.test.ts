import assert from "node:assert/strict";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { serverProgram } from "../support/codeServer";
import { eventually } from "../support/eventually";
import { EXPRESSIONS, suite } from "../support/suite";

// The workspace offers two programs: one by its settings, and one in a folder that is on PATH.
const { bench, scenario } = suite({
  files: {
    "sums.grammar": EXPRESSIONS,
    ".vscode/settings.json": JSON.stringify({
      "grammar.server.path": "${workspaceFolder}/bin/own",
    }),
  },
  asksForTrust: true,
  prepare(folder) {
    mkdirSync(join(folder, "bin"));
    for (const name of ["own", "grammar-ls"]) {
      const script = `#!/bin/sh\necho ${name} >>'${folder}/ran'\nexec '${serverProgram()}' "$@"\n`;
      writeFileSync(join(folder, "bin", name), script, { mode: 0o755 });
    }
  },
});
const record = join(bench.folder, "ran");

scenario("an untrusted workspace is served, but not by a program of its own", async () => {
  await bench.page.locator(".statusbar-item", { hasText: "Restricted Mode" }).waitFor();
  await bench.editor.locator(".squiggly-warning").waitFor();
  assert.equal(existsSync(record), false);
});

scenario("once trusted, the workspace chooses the server", async () => {
  await bench.command("Workspaces: Manage Workspace Trust");
  await bench.page
    .locator(".workspace-trust-editor .monaco-button", { hasText: /^Trust/ })
    .first()
    .click();
  await eventually(() => assert.match(readFileSync(record, "utf8"), /^own$/m));
});
