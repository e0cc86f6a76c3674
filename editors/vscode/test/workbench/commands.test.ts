import assert from "node:assert/strict";
import { EXPRESSIONS, REPAIRED, suite } from "../support/suite";
import { expectCount, expectText } from "../support/workbench";

const { bench, scenario } = suite({ files: { "sums.grammar": EXPRESSIONS } });
const diff = () => bench.page.locator(".monaco-diff-editor");
const proposed = () => diff().locator(".editor.modified > .monaco-editor");
const titleButton = (name: string) => bench.page.getByRole("button", { name });

async function makeLL1(text: string): Promise<void> {
  await bench.tidy();
  await bench.replaceText(text);
  await bench.command("Grammar: Make LL(1)…");
}

scenario("Make LL(1) shows a diff and its steps, then applies as one undo step", async () => {
  const text = `${EXPRESSIONS.trim()} | id [ E ]\n`;
  await makeLL1(text);
  await bench.expectSource(/^E -> T E'\n[^]*T' -> /, proposed());
  await expectText(bench.output, /left recursion.*factor.*the result is LL\(1\)/);
  const expected = await bench.source(proposed());
  await titleButton("Apply the Rewrite").click();
  await diff().waitFor({ state: "hidden" });
  await bench.expectSource(expected);
  await bench.press("Control+z");
  await bench.expectSource(text);
});

scenario("the lens leads to the repair, and then no longer offers it", async () => {
  const lens = bench.editor.locator(".codelens-decoration");
  await bench.replaceText(EXPRESSIONS);
  await expectText(lens, /^not LL\(1\): 1 conflict · bnf · start: E \| Make LL\(1\)…$/);
  await lens.getByText("Make LL(1)…").click();
  await bench.expectSource(REPAIRED, proposed());
  await titleButton("Apply the Rewrite").click();
  await bench.expectSource(REPAIRED);
  await expectText(lens, /^LL\(1\) · bnf · start: E$/);
});

scenario("the preview leads to the repair, and stays in sight", async () => {
  const button = bench.preview.getByRole("button", { name: "Make LL(1)…" });
  await bench.tidy();
  await bench.replaceText(EXPRESSIONS);
  await bench.openPreview();
  await button.click();
  await bench.expectSource(REPAIRED, proposed());
  await bench.page.locator(".tab.active", { hasText: "Preview" }).waitFor();
  await titleButton("Apply the Rewrite").click();
  await bench.expectSource(REPAIRED);
  await expectText(bench.preview.locator(".verdict"), /^LL\(1\)$/);
  await expectCount(button, 0);
});

scenario("a discarded rewrite changes nothing, and what remains is listed", async () => {
  const text = "L -> L ; S | S\nS -> a S a | b S b | ε\n";
  await makeLL1(text);
  await bench.notification("not LL(1)").waitFor();
  await expectText(bench.output, /remains, line \d+/);
  await titleButton("Discard the Rewrite").click();
  await diff().waitFor({ state: "hidden" });
  await bench.expectSource(text);
  await expectText(bench.page.locator('[id="status.problems"]'), /^0 [1-9]$/);
});

scenario("a dangling else is settled, and not said to remain", async () => {
  await makeLL1("S -> if c then S | if c then S else S | x\n");
  await bench.notification("LL(1) but for allowed conflicts").getByText("Apply").click();
  await bench.editor.locator(".squiggly-warning").first().waitFor({ state: "detached" });
  await expectText(bench.status, /^LL\(1\) but for allowed conflicts/);
});

scenario("a rewrite is refused once the document has changed", async () => {
  await makeLL1(EXPRESSIONS);
  await bench.expectSource(REPAIRED, proposed());
  await bench.page.locator(".tab").first().click();
  await bench.replaceText(`# later\n${EXPRESSIONS}`);
  await bench.page.locator(".tab", { hasText: "rewritten" }).click();
  await titleButton("Apply the Rewrite").click();
  await bench.notification("has changed, so the rewrite was not applied").waitFor();
  await bench.expectSource(`# later\n${EXPRESSIONS}`);
});

scenario("Make LL(1) says when there is nothing to do, and names a syntax error", async () => {
  await makeLL1(REPAIRED);
  await bench.notification("already LL(1)").waitFor();
  await makeLL1("S -> a\nT -> 'b\n");
  await bench.notification("line 2").waitFor();
  assert.equal(await diff().isVisible(), false);
});

async function generate(text: string, language: string): Promise<void> {
  await bench.tidy();
  await bench.replaceText(text);
  await bench.command("Grammar: Generate Parser");
  await bench.choice(language).click();
}

scenario("Generate Parser opens the language that is chosen, with its notes", async () => {
  await generate("S -> if S | if S else S | x\n", "Java");
  await expectText(bench.page.locator('[id="status.editor.mode"]'), /Java/);
  await bench.expectSource(/^import java/, bench.page.locator(".monaco-editor.focused"));
  await bench.notification("goes to the nearest").waitFor();
  await bench.command("View: Revert and Close Editor");
});

scenario("Generate Parser says why there is none", async () => {
  await generate("S -> a S a | a\n", "Python");
  await bench.notification("No parser was generated: line 1: S cannot choose").waitFor();
});

scenario("a diagnostic code is looked up from a list", async () => {
  await bench.command("Grammar: Explain a Diagnostic Code…");
  await bench.choice("first-follow-conflict").click();
  await expectText(bench.preview.locator("h2"), /^first-follow-conflict$/);
});

scenario("the server restarts, and serves the open document again", async () => {
  await bench.tidy();
  await bench.command("Grammar: Restart Server");
  await bench.command("Grammar: Show Log");
  await expectText(bench.output, /Starting .*grammar-ls.*Starting .*grammar-ls/);
  await bench.replaceText(EXPRESSIONS);
  await bench.editor.locator(".squiggly-warning").waitFor();
});

scenario("a server that dies is started again", async () => {
  process.kill(bench.serverProcess(), "SIGKILL");
  await bench.replaceText(REPAIRED);
  await expectText(bench.status, /^LL\(1\)/);
});

scenario("Make LL(1) can be cancelled", async () => {
  await bench.tidy();
  await bench.replaceText(EXPRESSIONS);
  const progress = bench.notification("Making sums.grammar LL(1)");
  const resume = bench.suspendServer();
  try {
    await bench.command("Grammar: Make LL(1)…");
    await progress.getByText("Cancel").click();
    await progress.waitFor({ state: "hidden" });
  } finally {
    resume();
  }
  await bench.replaceText(REPAIRED);
  await expectText(bench.status, /^LL\(1\)/);
  assert.equal(await bench.page.locator(".tab", { hasText: "rewritten" }).count(), 0);
  assert.equal(await bench.page.locator(".notification-toast").count(), 0);
});
