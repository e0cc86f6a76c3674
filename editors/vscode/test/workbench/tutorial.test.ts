/** The tutorial's steps for VS Code, in order, give what the page shows for the command line. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { suite } from "../support/suite";
import { expectCount, expectText } from "../support/workbench";

const PAGE = readFileSync("../../docs/tutorial.md", "utf8");
const found = (pattern: RegExp) => pattern.exec(PAGE)?.[1] ?? assert.fail(`no ${pattern}`);

const { bench, scenario } = suite({ files: { "calc.grammar": "" } });
const inPreview = (selector: string) => bench.preview.locator(selector);

scenario("the grammar is typed, and its problem is underlined", async () => {
  await expectText(bench.status, /^no rules/);
  await bench.type(found(/```grammar\n([^]*?)```/));
  await bench.editor.locator(".squiggly-warning").first().waitFor();
});

scenario("the preview shows two trees", async () => {
  await bench.command(`Grammar: ${found(/run \*\*(.*?)\*\*/)}`);
  await inPreview("#input").fill(found(/parse calc\.grammar '(num.*?)'/));
  await expectText(inPreview("#outcome"), /two parse trees/);
  await expectCount(inPreview("#trees .tree"), 2);
});

scenario("the first quick fix gives the repaired grammar", async () => {
  await bench.goTo(2, 1);
  await bench.quickFixes(found(/quick fix, \*([^]*?)\*/));
  await bench.press("Enter");
  await bench.expectSource(found(/\$ cat calc\.grammar\n([^]*?)```/));
});

scenario("a pattern and two examples are added, and hold", async () => {
  await bench.press("Control+End");
  for (const [, line] of found(/\$ printf (.*)/).matchAll(/'(%[a-z]+ [^']*)'/g)) {
    await bench.type(`${line}\n`);
  }
  await bench.expectSource(/%reject 1 \+ \* 2\n$/);
  await expectText(bench.page.locator('[id="status.problems"]'), /^0 0$/);
});

scenario("a hover has the sets, and the preview the table and the trace", async () => {
  await bench.goTo(5, 1);
  await bench.hover(/FIRST\(E\).*FOLLOW\(E\)/);
  await bench.press("Escape");
  await expectText(inPreview(".grid tbody th"), /^E E' T T' U F$/);
  await inPreview("#input").fill(found(/type `(.*?)` into the preview/));
  await expectText(inPreview("#outcome"), /^accepted$/);
  await inPreview("#first").click();
  await inPreview("#next").click();
  await expectText(inPreview("#steps [aria-current] td:last-child"), /^T → U T'$/);
});

scenario("the parser is generated", async () => {
  await bench.focusEditor();
  await bench.command(`Grammar: ${found(/\*\*(.*?)\*\* in VS Code/)}`);
  await bench.choice("Python").click();
  await bench.expectSource(/recursive-descent/i, bench.page.locator(".monaco-editor.focused"));
});
