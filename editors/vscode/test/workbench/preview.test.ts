import assert from "node:assert/strict";
import { eventually } from "../support/eventually";
import { EXPRESSIONS, REPAIRED, suite } from "../support/suite";
import { expectCount, expectText } from "../support/workbench";

const { bench, scenario } = suite({
  files: { "sums.grammar": EXPRESSIONS, "other.bnf": "<other> ::= x\n" },
});
const find = (selector: string, hasText?: string | RegExp) =>
  bench.preview.locator(selector, { hasText });
const rule = (name: string) => find(".rule h3 a", new RegExp(`^${name}$`));
const currentStep = () => find("#steps [aria-current] td:last-child");

scenario("the preview shows the problems, the sets, the table and the diagrams", async () => {
  await bench.openPreview();
  await expectText(find(".problem .code"), /^left-recursion$/);
  await expectText(find(".sets tbody th"), /^E T$/);
  await expectCount(find(".grid td.conflict"), 2);
  await expectCount(find("svg.railroad-diagram"), 2);
});

scenario("the keyboard reaches the input box, and from there the report's links", async () => {
  await bench.goTo(2, 3);
  await bench.press("Control+k", "v");
  await find("#input:focus").waitFor();
  await bench.press("Tab");
  await expectText(find("button:focus"), /^Make LL\(1\)…$/);
  await bench.press("Tab");
  await expectText(find("a:focus"), /^line 1$/);
  await bench.press("Enter");
  await expectText(bench.position, /^Ln 1, Col 6$/);
});

scenario("a click on a cell or a diagram, and Enter on a rule, jump to the source", async () => {
  await find(".grid td", /^id$/).click({ position: { x: 3, y: 3 } });
  await expectText(bench.position, /^Ln 2, Col 14$/);
  await find("svg.railroad-diagram")
    .first()
    .click({ position: { x: 3, y: 3 } });
  await expectText(bench.position, /^Ln 1, Col 1$/);
  await find('svg [data-rule="T"]').first().click();
  await expectText(bench.position, /^Ln 2, Col 1$/);
  await bench.goTo(1, 1);
  await rule("T").press("Enter");
  await expectText(bench.position, /^Ln 2, Col 1$/);
  await bench.editor.and(bench.page.locator(".focused")).waitFor();
  await expectCount(bench.page.locator(".tab", { hasText: /^sums/ }), 1);
});

scenario("an edit keeps the scroll position and what is open", async () => {
  const chain = Array.from({ length: 20 }, (_, i) => `R${i} -> t${i} R${i + 1}\n`).join("");
  await bench.replaceText(`S -> a b | a c | R0\n${chain}R20 -> end\n`);
  await rule("R20").waitFor({ state: "attached" });
  await find(".problem summary").click();
  await find(".problem details[open]").waitFor();
  await rule("R10").evaluate((link) => link.scrollIntoView({ block: "center" }));
  // A diagram's height is known only in the frame after it comes into view.
  const top = () =>
    rule("R10").evaluate(async (link) => {
      for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
      return link.getBoundingClientRect().top;
    });
  const before = await top();

  // A new rule and a new problem, both above what is in view.
  await bench.goTo(2, 1);
  await bench.paste("Spare -> Spare x | y\n");
  await rule("Spare").waitFor({ state: "attached" });
  assert(Math.abs((await top()) - before) < 2, "the rule in view has moved");
  assert((await find("html").evaluate((html) => html.scrollTop)) > 1000);
  await expectCount(find(".problem", "common-prefix").locator("details[open]"), 1);
  assert.equal(await rule("R10").getAttribute("data-at"), "12:0");
});

scenario("the focus stays on its link when the report changes", async () => {
  await bench.replaceText(EXPRESSIONS);
  await expectText(find(".rule h3 a"), /^E T$/);
  // The server is suspended for the edit, so the report changes after the focus has moved.
  const resume = bench.suspendServer();
  try {
    await bench.replaceText(REPAIRED);
    await find("#input").click();
    await rule("T").focus();
  } finally {
    resume();
  }
  await expectText(find(".rule h3 a"), /^E E' T$/);
  await expectText(find(":focus"), /^T$/);
});

scenario("a terminal spelled <script> stays text, under a strict policy", async () => {
  const tags = ["<script>", "<img/src=x>", "</script>"];
  await bench.replaceText(`S -> ${tags.map((tag) => `"${tag}"`).join(" ")}\n`);
  await expectText(find("svg text"), /^<script> <img\/src=x> <\/script>$/);
  await find("#input").fill(tags.join(" "));
  await expectText(find("#outcome"), /^accepted$/);
  await expectText(find("#trees .leaf"), /<script>.*<img\/src=x>/);
  await expectText(find("#steps"), /match .?<script>/);
  await find("#input").fill("<img/src=x>");
  await expectText(find("#outcome"), /^rejected.*<script>/);
  assert.equal(await find(":is(#report, #parse) :is(script, img)").count(), 0);
  const policy = await find("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
  assert.match(policy ?? "", /^default-src 'none'; script-src 'nonce-[^']+'; style-src 'nonce-/);
  assert.doesNotMatch(policy ?? "", /unsafe/);
});

scenario("the input is parsed as it is typed, and its trace can be stepped", async () => {
  await bench.replaceText(REPAIRED);
  await find("#input").clear();
  await find("#input").pressSequentially("id +");
  await expectText(find("#outcome"), /^rejected at line 1, column 5/);
  await expectText(currentStep(), /^error$/);
  await find("#input").pressSequentially(" id");
  await expectText(find("#trees .leaf"), /^id \+ id ε$/);
  await expectText(currentStep(), /^accept$/);
  await find("#first").click();
  await expectText(currentStep(), /^E → T E'$/);
  await bench.press("Tab", "Tab", "Enter");
  await expectText(currentStep(), /^T → id$/);
  await expectText(find("#trees .current > span"), /^T$/);
  await find("#step").press("ArrowRight");
  await expectText(find("#position"), /^Step 3 of 9$/);
  await find("#trace-box").press("ArrowDown");
  await expectText(currentStep(), /^E' → \+ T E'$/);
});

scenario("a step scrolls a large tree to its node", async () => {
  await find("#input").fill(Array<string>(20).fill("id").join(" + "));
  await expectText(find("#position"), /^Step 81 of 81$/);
  await find("#back").click();
  const isInView = await find("#trees .current > span").evaluate((label) => {
    const { x, y, width, height } = label.getBoundingClientRect();
    return document.elementFromPoint(x + width / 2, y + height / 2) === label;
  });
  assert(isInView);
});

scenario("the parse follows the grammar: two trees, then a syntax error", async () => {
  await find("#input").fill("id + id + id");
  await bench.replaceText("E -> E + E | id\n");
  await expectText(find("#outcome"), /two parse trees/);
  await expectCount(find("#trees .tree"), 2);
  await bench.replaceText("E -> 'id\n");
  await expectText(find("#outcome"), /^Cannot parse: line 1/);
  await expectText(find(".verdict"), /1 syntax error/);
});

scenario("the preview takes its colours from the theme", async () => {
  const background = (element: Element) => getComputedStyle(element).backgroundColor;
  for (const [theme, colour] of [
    ["Default Dark Modern", "rgb(31, 31, 31)"],
    ["Default High Contrast", "rgb(0, 0, 0)"],
    ["Default Light Modern", "rgb(255, 255, 255)"],
  ]) {
    await bench.focusEditor();
    await bench.set({ "workbench.colorTheme": theme });
    await eventually(async () => assert.equal(await find("body").evaluate(background), colour));
  }
});

scenario("the preview follows the active grammar, and survives a reload", async () => {
  await bench.focusEditor();
  await bench.press("Control+s");
  await bench.page.getByRole("treeitem", { name: "other.bnf" }).click();
  await expectText(find("h1"), /^other.bnf$/);
  await find("#input").fill("x");
  await expectText(find("#outcome"), /^accepted$/);
  await bench.focusEditor();
  await bench.reload();
  await expectText(find("#outcome"), /^accepted$/);
  await expectText(find("h1"), /^other.bnf$/);
});
