/** The preview's other views, and saving. `preview.test.ts` has the overview. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "../support/eventually";
import { suite } from "../support/suite";
import { expectText } from "../support/workbench";

const LIST = "L = '[' I (',' I)* ']'\nI = 'n' | L\n";
const chain = Array.from({ length: 200 }, (_, i) => `R${i} = 't${i}' R${i + 1} | 'u${i}'\n`);

const { bench, scenario } = suite({ files: { "list.grammar": LIST } });
const find = (selector: string, hasText?: string | RegExp) =>
  bench.preview.locator(selector, { hasText });
const tab = (name: string) => bench.preview.getByRole("tab", { name, exact: true });

scenario("stepping marks what a loop matches, and a derivation is a click away", async () => {
  await bench.openPreview();
  await find("#input").fill("[n,n]");
  await find("#steps tr", /\* → ','/).click();
  await expectText(find("#trees .current > span"), /^',' I$/);
  await find("button", "Rightmost").click();
  await expectText(find(".derivation li").nth(1), /^'\[' I \(',' I\)\* '\]'$/);
});

scenario("a tree fits, zooms, pans and folds, and is saved as it is folded", async () => {
  await find("#input").fill(`[${Array<string>(30).fill("[n]").join(",")}]`);
  await find("#trees .leaf").nth(100).waitFor();
  const canvas = find("#trees .canvas");
  const overflow = () => canvas.evaluate((box) => box.scrollWidth - box.clientWidth);
  assert.equal(await overflow(), 0);
  for (let i = 0; i < 8; i++) await canvas.press("+");
  assert((await overflow()) > 500);
  const left = await canvas.evaluate((box) => box.scrollLeft);
  await canvas.dragTo(canvas, {
    sourcePosition: { x: 200, y: 9 },
    targetPosition: { x: 100, y: 9 },
  });
  assert.equal(Math.round((await canvas.evaluate((box) => box.scrollLeft)) - left), 100);
  await canvas.press("0");
  await bench.press("n", "Enter");
  await find("#trees .leaf").first().waitFor({ state: "hidden" });
  await find("#trees button", "SVG").click();
  await bench.page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
  await eventually(() => {
    const svg = readFileSync(join(bench.folder, "list-tree.svg"), "utf8");
    assert.deepEqual(svg.match(/[^>]*(?=<\/text>)/g)?.join(""), "L");
  });
});

scenario("a command says why a token follows a rule", async () => {
  await bench.goTo(2, 1);
  await bench.command("Grammar: Why Is a Token in FIRST or FOLLOW…");
  await bench.choice("I").click();
  await bench.choice("']'").click();
  await expectText(find(".why"), /is not in FIRST\(I\).*can follow I/);
});

scenario("an automaton waits for a click after an edit, and unfolds", async () => {
  await bench.command("Grammar: Show the LR Automaton");
  await expectText(find(".summary"), /^LALR\(1\): \d+ states, no conflict$/);
  await bench.focusEditor();
  await bench.press("Control+a");
  await bench.paste(chain.join("") + "R200 = 'end'\n");
  await expectText(find("#notice"), /The grammar has changed/);
  await expectText(find("header"), / 2 rules/);
  await find("#notice button").click();
  await expectText(find(".pager"), /8 of 603 states/);
  await find("[data-unfold]").first().click();
  await expectText(find(".pager"), /10 of 603 states/);
});

scenario("the table follows the cursor, and keeps its headers in view", async () => {
  await tab("Table").click();
  await expectText(find("[data-current] th"), /^R200$/);
  await bench.goTo(29, 1);
  await expectText(find("[data-current] th"), /^R28$/);
  const isInView = (element: Element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  };
  assert((await find(".scroll:has(.grid)").evaluate((box) => box.scrollTop)) > 0);
  assert(await find("[data-current] th").evaluate(isInView));
  assert(await find(".grid thead th").first().evaluate(isInView));
});
