/** Wires the parts together. The server computes everything that they show. */

import * as vscode from "vscode";
import { openConverted } from "./commands/convert";
import { Manual } from "./commands/explain";
import { generateParser } from "./commands/generate";
import { FixReview } from "./commands/makeLL1";
import { chooseAndSave } from "./commands/save";
import { askWhy } from "./commands/why";
import { isGrammar } from "./documents";
import { Preview } from "./preview/panel";
import type { View } from "./preview/views";
import { Server } from "./server/connection";
import { inert, isCancellation, messageOf } from "./server/errors";
import { suggestSnippets } from "./snippets";
import { StatusItem } from "./status";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("Grammar", { log: true });
  const server = (running = new Server(context, log));
  const preview = new Preview(context.extensionUri, server);
  const review = new FixReview(server);
  const manual = new Manual(server);

  const current = () => {
    const document = preview.documentIfActive ?? vscode.window.activeTextEditor?.document;
    return document && isGrammar(document) ? document : undefined;
  };
  const status = new StatusItem(server, current, preview.onDidChangeActive);

  /** Menus and lenses pass the URI of their editor, which need not be the active one. */
  const onGrammar = (run: (document: vscode.TextDocument) => unknown) => async (given: unknown) => {
    const uri = typeof given === "string" ? vscode.Uri.parse(given) : given;
    const document =
      uri instanceof vscode.Uri ? await vscode.workspace.openTextDocument(uri) : current();
    if (!document || !isGrammar(document)) throw new Error("Open a grammar file first.");
    await run(document);
  };

  const show = (view: View) =>
    onGrammar((document) => preview.open(document, { kind: "show", choices: { view } }));
  const derive = (view: "derivation" | "rightmost") =>
    onGrammar((document) => preview.open(document, { kind: "showParse", choices: { view } }));

  const commands: Record<string, (argument: unknown) => unknown> = {
    openPreview: onGrammar((document) => preview.open(document)),
    classify: show("classes"),
    lrConflicts: show("lr-conflicts"),
    lrTable: show("lr-table"),
    automaton: show("automaton"),
    rounds: show("rounds"),
    leftmost: derive("derivation"),
    rightmost: derive("rightmost"),
    why: onGrammar(async (document) => {
      const why = await askWhy(server, document);
      if (why) preview.open(document, { kind: "show", choices: { view: "sets", why } });
    }),
    save: onGrammar((document) => chooseAndSave(server, document, preview.parseOf(document))),
    makeLL1: onGrammar((document) => review.propose(document)),
    applyFix: () => review.apply(),
    discardFix: () => review.close(),
    generateParser: onGrammar((document) => generateParser(server, document)),
    convert: (uri) => openConverted(server, uri),
    explain: (code) => manual.show(typeof code === "string" ? code : undefined),
    restart: () => server.restart(),
    showLog: () => log.show(true),
  };
  for (const [name, run] of Object.entries(commands)) {
    const command = vscode.commands.registerCommand(`grammar.${name}`, async (argument) => {
      try {
        await run(argument);
      } catch (error) {
        if (!isCancellation(error)) void vscode.window.showErrorMessage(inert(messageOf(error)));
      }
    });
    context.subscriptions.push(command);
  }
  context.subscriptions.push(status, preview, review, manual, log, suggestSnippets());
  void server.restart();
}

export function deactivate(): Promise<void> | undefined {
  return running?.stop();
}
