/** Takes the README's picture, `docs/images/vscode.png`, in the real workbench. */

import { readFileSync } from "node:fs";
import { expectText, Workbench } from "./support/workbench";

async function main(): Promise<void> {
  const bench = new Workbench();
  try {
    await bench.start({
      files: {
        "expressions.grammar": readFileSync("../../docs/examples/expressions.grammar", "utf8"),
      },
      settings: {
        "workbench.colorTheme": "Default Dark Modern",
        "workbench.activityBar.location": "hidden",
        "window.title": "grammar-ls",
        "breadcrumbs.enabled": false,
        "editor.fontFamily": "DejaVu Sans Mono",
        "editor.fontSize": 16,
        "editor.hover.above": false,
      },
    });
    await expectText(bench.status, /not LL\(1\)/);
    await bench.command("View: Toggle Primary Side Bar Visibility");
    await bench.openPreview();
    await bench.editor
      .locator(".codelens-decoration a, .codelens-decoration span")
      .first()
      .waitFor();
    await bench.goTo(3, 6);
    await bench.hover(/example[^]*Quick Fix/);
    await bench.page.mouse.move(0, 400);
    await bench.page.screenshot({ path: "../../docs/images/vscode.png" });
  } finally {
    await bench.stop();
  }
}

void main();
