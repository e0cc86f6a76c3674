/** A student's first minutes, by keyboard: type a grammar, read the hover, take the first fix. */

import assert from "node:assert/strict";
import { eventually } from "../support/eventually";
import { EXPRESSIONS, suite } from "../support/suite";
import { expectText } from "../support/workbench";

const HOMEWORK = "E -> E + E | E * E | ( E ) | id";
const DANGLING_ELSE = "S -> if c then S | if c then S else S | x";

const { bench, scenario } = suite({
  files: { "homework.grammar": "" },
  settings: {
    "editor.codeActionsOnSave": { "source.fixAll": "explicit" },
    "files.insertFinalNewline": true,
  },
});

async function typeAfresh(text: string): Promise<void> {
  await bench.replaceText("");
  await expectText(bench.status, /^no rules/);
  await bench.type(text);
  await bench.press("Escape");
  await bench.editor.locator(".squiggly-warning").first().waitFor();
}

scenario("a new file, and the rule being typed, are not red", async () => {
  await expectText(bench.status, /^no rules/);
  await bench.page.evaluate(() => {
    const note = () => {
      if (document.querySelector(".squiggly-error")) document.body.dataset.wasRed = "yes";
    };
    note();
    new MutationObserver(note).observe(document.body, { childList: true, subtree: true });
  });
  for (const keys of ["list", " -", "> item '", ",' list | item\n", "item", " -> ( 'a'", " )"]) {
    await bench.type(keys);
    await bench.pause();
  }
  await expectText(bench.status, /^not LL\(1\)/);
  assert.equal(await bench.page.locator("body").getAttribute("data-was-red"), null);
  await bench.type(" '\nnext -> b");
  await bench.editor.locator(".squiggly-error").first().waitFor();
});

scenario("the first fix makes the homework LL(1), with the usual precedence", async () => {
  await typeAfresh(HOMEWORK);
  await bench.quickFixes("usual precedence");
  await expectText(
    bench.page.locator(".action-widget .monaco-list-row"),
    /^Quick Fix Make E LL\(1\).* Make the whole grammar LL\(1\).* Allow this conflict/,
  );
  await bench.press("Enter");
  await bench.expectSource(/^%left \+\n%left \*\n/);
  await expectText(bench.status, /^LL\(1\) · bnf$/);
  await bench.press("Control+z");
  await bench.expectSource(HOMEWORK);
});

scenario("the first fix gives each else to the nearest if", async () => {
  await typeAfresh(DANGLING_ELSE);
  await bench.quickFixes("to the nearest");
  await bench.press("Enter");
  await bench.expectSource(/S' -> else S \| ε/);
  await expectText(bench.status, /^LL\(1\) but for allowed conflicts/);
});

for (const [kind, text, line, column] of [
  ["left-recursion", HOMEWORK, 1, 6],
  ["left-recursion", EXPRESSIONS, 1, 6],
  ["common-prefix", DANGLING_ELSE, 1, 16],
  ["first-first-conflict", "S -> A x | B y\nA -> a | c\nB -> a b", 1, 6],
  ["first-follow-conflict", "S -> if c then S Else | x\nElse -> else S | ε", 2, 14],
  ["first-follow-conflict", "S -> A a\nA -> a | ε", 2, 6],
] as const) {
  scenario(`a hover has its sets in sight below ${kind} in ${text.split("\n")[0]}`, async () => {
    await bench.replaceText(text);
    await bench.goTo(line, column);
    // The diagnostic is at its longest once it has its example.
    const hover = await bench.hover(new RegExp(`•[^]*${kind}[^]*(FOLLOW|PREDICT)`));
    await eventually(async () => {
      const frame = await hover.boundingBox();
      const labels = await hover.locator("strong", { hasText: /^(FIRST|FOLLOW|PREDICT)/ }).all();
      assert(frame && labels.length);
      for (const label of labels.slice(0, 2)) {
        const box = await label.boundingBox();
        const bottom = Math.min(frame.y + frame.height, bench.page.viewportSize()?.height ?? 0);
        assert(box && box.y + box.height <= bottom, `${await label.innerText()} is out of sight`);
      }
    });
    await bench.press("Escape");
  });
}

scenario("saving does not repair the grammar, though source.fixAll is on", async () => {
  await bench.replaceText(EXPRESSIONS.trim());
  await expectText(bench.status, /^not LL\(1\)/);
  // The final newline shows that the actions on save have run.
  await bench.expectSaved("homework.grammar", EXPRESSIONS);
});
