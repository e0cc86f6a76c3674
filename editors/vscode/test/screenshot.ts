/** Takes the README's picture, `docs/images/vscode.png`, in the real workbench. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { expectText, Workbench } from "./support/workbench";

const WIDTH = 1280;
/** For the row of tabs, and under the last diagram. */
const MARGIN = 56;

const SETTINGS = {
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.activityBar.location": "hidden",
  "window.title": "grammar-ls",
  "breadcrumbs.enabled": false,
  "diffEditor.renderGutterMenu": false,
  "diffEditor.renderOverviewRuler": false,
  "editor.fontFamily": "DejaVu Sans Mono",
  "editor.fontSize": 16,
  "editor.hover.above": false,
  "editor.lightbulb.enabled": "off",
  "editor.occurrencesHighlight": "off",
};

/** The grammar with its rewrite below it, and the preview beside both. */
async function arrange(bench: Workbench): Promise<void> {
  await expectText(bench.status, /not LL\(1\)/);
  await bench.command("View: Toggle Primary Side Bar Visibility");
  await bench.openPreview();
  await bench.command("Grammar: Make LL(1)…");
  await bench.notification("This rewrite").waitFor();
  await bench.command("View: Move Editor into Group Below");
  await bench.command("View: Toggle Panel Visibility");
  await bench.command("Notifications: Clear All Notifications");
}

/** Sizes the window so that the preview holds everything from the sets to the last diagram. */
async function fitPreview(bench: Workbench): Promise<void> {
  const sets = bench.preview.locator("#sets");
  const resize = async (height: number) => {
    await bench.page.setViewportSize({ width: WIDTH, height });
    await bench.page.waitForTimeout(1000);
  };
  // A diagram has its true height only while it is in view.
  const tall = 2000;
  await resize(tall);
  const spare = await sets.evaluate((heading) => {
    const last = [...document.querySelectorAll(".rule")].at(-1) ?? heading;
    return innerHeight - last.getBoundingClientRect().bottom + heading.getBoundingClientRect().top;
  });
  await resize(Math.ceil(tall - spare + MARGIN));
  await sets.evaluate((heading) => heading.scrollIntoView());
}

async function main(): Promise<void> {
  const bench = new Workbench();
  try {
    const grammar = readFileSync("../../docs/examples/expressions.grammar", "utf8");
    await bench.start({ files: { "expressions.grammar": grammar }, settings: SETTINGS });
    await arrange(bench);
    await fitPreview(bench);
    // Under the last rule, the hover covers no text.
    await bench.goTo(grammar.trimEnd().split("\n").length, 1);
    await bench.page.mouse.move(0, 0);
    await expectText(bench.editor.locator(".codelens-decoration"), /not LL\(1\)/);
    await expectText(bench.status, /not LL\(1\)/);
    const hover = await (await bench.hover(/FIRST[^]*FOLLOW/)).boundingBox();
    const editor = await bench.editor.boundingBox();
    assert(hover && editor);
    assert(hover.x + hover.width <= editor.x + editor.width, "the hover covers the preview");
    assert(hover.y + hover.height <= editor.y + editor.height, "the hover covers the diff");
    await bench.page.screenshot({ path: "../../docs/images/vscode.png", animations: "disabled" });
  } finally {
    await bench.stop();
  }
}

void main();
