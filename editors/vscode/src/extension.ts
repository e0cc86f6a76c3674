/** Wires the parts together. The server computes everything that they show. */

import * as vscode from "vscode";
import { openConverted } from "./commands/convert";
import { Manual } from "./commands/explain";
import { generateParser } from "./commands/generate";
import { FixReview } from "./commands/makeLL1";
import { isGrammar } from "./documents";
import { Preview } from "./preview/panel";
import { Server } from "./server/connection";
import { isCancellation, messageOf } from "./server/errors";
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

  const commands: Record<string, (argument: unknown) => unknown> = {
    openPreview: onGrammar((document) => preview.open(document)),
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
        if (!isCancellation(error)) void vscode.window.showErrorMessage(messageOf(error));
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
