import assert from "node:assert/strict";
import { eventually } from "../support/eventually";
import { EXPRESSIONS, REPAIRED, suite } from "../support/suite";
import { expectText } from "../support/workbench";

const { bench, scenario } = suite({
  files: { "sums.grammar": EXPRESSIONS, "b.ebnf": 'a = "x"*;\n' },
});
const squiggle = (severity: string) => bench.editor.locator(`.squiggly-${severity}`).first();

scenario("left recursion gets a squiggle, and the status bar gives the verdict", async () => {
  await squiggle("warning").waitFor();
  await expectText(bench.status, /^not LL\(1\): 1 conflict · bnf$/);
});

scenario("a hover gives FIRST and FOLLOW", async () => {
  await bench.goTo(2, 1);
  await expectText(await bench.hover(/FIRST/), /FIRST.*\(.*id.*FOLLOW.*\+/);
});

scenario("a quick fix is applied, and undone in one step", async () => {
  await bench.goTo(1, 6);
  await bench.quickFixes("Remove left recursion from E");
  await bench.press("Enter");
  await bench.expectSource(REPAIRED);
  await squiggle("warning").waitFor({ state: "detached" });
  await expectText(bench.status, /^LL\(1\) · bnf$/);
  await bench.press("Control+z");
  await bench.expectSource(EXPRESSIONS);
  await squiggle("warning").waitFor();
});

scenario("a click on a diagnostic's code opens its entry", async () => {
  await bench.goTo(1, 6);
  const hover = await bench.hover(/left-recursion/);
  await hover.locator("a.code-link").click();
  await expectText(bench.preview.locator("h2"), /^left-recursion$/);
  await expectText(bench.preview.locator("body"), /Cause\..*Cure\./);
  await bench.tidy();
});

scenario("a code in the Problems panel opens its entry too", async () => {
  await bench.command("Problems: Focus on Problems View");
  await bench.page.locator(".markers-panel a", { hasText: "left-recursion" }).click();
  await expectText(bench.preview.locator("h2"), /^left-recursion$/);
  await bench.tidy();
});

scenario("rename changes a primed name everywhere", async () => {
  await bench.replaceText(REPAIRED);
  await bench.goTo(2, 1);
  await bench.press("F2");
  const box = bench.page.locator(".rename-box input:focus");
  assert.equal(await box.inputValue(), "E'");
  await box.fill("more-terms");
  await bench.press("Enter");
  await bench.expectSource(REPAIRED.replaceAll("E'", "more-terms"));
});

scenario("a double quote closes itself, a prime does not, and comments toggle", async () => {
  await bench.replaceText("S -> a\n");
  await bench.page.keyboard.type(`S' -> "b`);
  await bench.expectSource(`S -> a\nS' -> "b"`);
  await bench.replaceText("S -> 'a\nT -> b");
  await bench.goTo(1, 1);
  await squiggle("error").waitFor();
  await bench.press("Control+/");
  await bench.expectSource("# S -> 'a\nT -> b");
  await squiggle("error").waitFor({ state: "detached" });
});

scenario("a snippet expands to an LL(1) grammar", async () => {
  await bench.replaceText("");
  await expectText(bench.status, /^no rules/);
  await bench.command("Snippets: Insert Snippet");
  await bench.choice("expressions").click();
  await bench.expectSource(/^E -> T E'\nE' -> \+ T E' \| ε\n/);
  await expectText(bench.status, /^LL\(1\)/);
});

scenario("semantic tokens tell a rule from a terminal", async () => {
  await bench.replaceText("start -> inner | leaf\ninner -> x\n");
  const colour = (word: string) =>
    bench.editor
      .locator(".view-line span span", { hasText: word })
      .first()
      .evaluate((span) => getComputedStyle(span).color);
  await eventually(async () => {
    assert.equal(await colour("inner"), await colour("start"));
    assert.notEqual(await colour("leaf"), await colour("start"));
    assert.notEqual(await colour("leaf"), await colour("->"));
  });
});

scenario("an .ebnf file and an untitled buffer are grammars", async () => {
  await bench.page.getByRole("treeitem", { name: "b.ebnf" }).click();
  await expectText(bench.status, /^LL\(1\) · ebnf$/);
  await bench.command("File: New Untitled Text File");
  await bench.status.waitFor({ state: "hidden" });
  await bench.command("Change Language Mode");
  await bench.page.locator(".quick-input-widget input").fill("Grammar");
  await bench.choice("Grammar").click();
  await bench.replaceText("S -> a b | a c\n");
  await squiggle("warning").waitFor();
  await expectText(bench.status, /^not LL\(1\)/);
});

// Last, because the hints that it turns on become part of the lines on the screen.
scenario("settings take effect without a restart", async () => {
  await bench.replaceText(EXPRESSIONS);
  const lens = bench.editor.locator(".codelens-decoration");
  await expectText(lens, /start: E/);
  await bench.set({
    "grammar.severity.left-recursion": "error",
    "grammar.inlayHints": true,
    "grammar.codeLens": false,
    "grammar.trace.server": "messages",
  });
  await squiggle("error").waitFor();
  await bench.expectSource(/\| id.\{ id \}/);
  await lens.waitFor({ state: "detached" });
  await bench.command("Grammar: Show Log");
  await expectText(bench.output, /Received response/);
});
