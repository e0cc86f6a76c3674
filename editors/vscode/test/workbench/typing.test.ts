/** What is typed is what the file holds, with the settings that a user has. */

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { retrying } from "../support/eventually";
import { suite } from "../support/suite";
import { expectText } from "../support/workbench";

/** The Neovim plugin's tests type these too. */
const GRAMMARS = "../../tests/editors/typed";

const { bench, scenario } = suite({ files: { "new.grammar": "" } });

async function startWith(text: string): Promise<void> {
  await bench.press("Escape");
  await bench.replaceText(text);
  await bench.status.filter({ hasText: " · " }).waitFor();
}

function suggestion(label: string) {
  return bench.suggestions.filter({ has: bench.page.getByText(label, { exact: true }) });
}

/** VS Code drops a list that arrives after its word has ended, and opens none for the next word. */
function typeUntilOffered(text: string, typed: string, label: string): Promise<void> {
  return retrying(async (timeout) => {
    await startWith(text);
    await bench.type(typed);
    await suggestion(label).waitFor({ timeout });
  });
}

/** Goes down the list to a suggestion, and takes it. */
async function choose(label: string): Promise<void> {
  const index = Number(await suggestion(label).getAttribute("data-index"));
  await bench.press(...Array<string>(index + 1).fill("ArrowDown"), "Enter");
}

for (const name of readdirSync(GRAMMARS)) {
  scenario(`${name} is typed key by key`, async () => {
    const text = readFileSync(join(GRAMMARS, name), "utf8");
    await startWith("");
    await bench.type(text);
    await bench.expectSaved("new.grammar", text);
  });
}

scenario("Enter and Tab take no suggestion that was not chosen", async () => {
  await typeUntilOffered("Term -> id\nE -> ", "T", "Term");
  await bench.press("Enter");
  await bench.expectSource("Term -> id\nE -> T\n");
  await typeUntilOffered("Term -> id\n", "T", "Term");
  await bench.press("Tab");
  await bench.expectSource(/^Term -> id\nT +$/);
});

for (const [rules, typed, label, completed] of [
  ["Term -> id\n", "E -> Te", "Term", "E -> Term"],
  ["S -> a\n", "T -> eps", "ε", "T -> ε"],
  ["S -> a\n", "T -> \\eps", "ε", "T -> ε"],
  ["S->aSb|T\n", "T->cT|eps", "ε", "T->cT|ε"],
  ["S -> a\n", "T \\to", "→", "T →"],
  ["<my item> ::= a\n", "<s> ::= <my i", "<my item>", "<s> ::= <my item>"],
  ["<my item> ::= a\n", "<s> ::= <m", "<my item>", "<s> ::= <my item>"],
] as const) {
  scenario(`${typed} is completed to ${completed}`, async () => {
    await typeUntilOffered(rules, typed, label);
    await choose(label);
    await bench.expectSource(rules + completed);
  });
}

scenario("a snippet is offered where a rule can begin, and only there", async () => {
  for (const before of ["T -> ", "  "]) {
    await typeUntilOffered(`S -> express\n${before}`, "expr", "express");
    assert.equal(await suggestion("expressions").count(), 0);
  }
  await typeUntilOffered("", "expr", "expressions");
  await choose("expressions");
  await bench.expectSource(/^E -> T E'\nE' -> \+ T E' \| ε\n/);
  await expectText(bench.status, /^LL\(1\)/);
});

scenario("a bar moves under the bar above, and a rule starts at the margin", async () => {
  await startWith("");
  await bench.type("S -> a\n   | b\n|");
  await bench.expectSource("S -> a\n   | b\n   |");
  await bench.type(" T\nT -> c");
  await bench.expectSource("S -> a\n   | b\n   | T\nT -> c");
});

scenario("a line that is split keeps its indentation", async () => {
  await startWith("S -> a\n    | b | c");
  await bench.goTo(2, 9);
  await bench.press("Enter");
  await bench.expectSaved("new.grammar", "S -> a\n    | b \n    | c");
});
