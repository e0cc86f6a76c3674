import { suite } from "../support/suite";
import { expectText } from "../support/workbench";

const CALCULATOR = "%token N\n%%\ne : e '+' N { $$ = $1 + $3; } | N ;\n";

// No grammar is open, so the command itself has to start the extension and the server.
const { bench, scenario } = suite({ files: { "calc.y": CALCULATOR } });
const mode = () => bench.page.locator('[id="status.editor.mode"]');

scenario("a Yacc file is not claimed, and opens as a grammar that is served", async () => {
  await expectText(mode(), /Plain Text/);
  await bench.command("Grammar: Open as Converted .grammar");
  await bench.notification("calc.y: dropped 1 action").waitFor();
  await expectText(mode(), /Grammar/);
  const converted = bench.page.locator(".monaco-editor.focused");
  await bench.expectSource(/%token N\ne -> e '\+' N \| N/, converted);
  await converted.locator(".squiggly-warning").waitFor();
  await bench.command("View: Revert and Close Editor");
});

scenario("an error in the unsaved text is named", async () => {
  await bench.replaceText("%%\ne : 'a ;\n");
  await bench.command("Grammar: Open as Converted .grammar");
  await bench.notification(/calc.y was not converted: line 2/).waitFor();
});
