/** "Generate Parser" opens the parser as a new, unsaved Python file. */

import * as vscode from "vscode";
import { identify } from "../documents";
import type { Server } from "../server/connection";
import { messageOf } from "../server/errors";

export async function generateParser(server: Server, grammar: vscode.TextDocument): Promise<void> {
  let content;
  try {
    ({ content } = await server.request("grammar/generate", identify(grammar)));
  } catch (error) {
    const status = await server.request("grammar/status", identify(grammar));
    const remedies = status.verdict.startsWith("not LL(1)") ? ["Make LL(1)…"] : [];
    const message = `No parser was generated: ${messageOf(error)}`;
    if (await vscode.window.showErrorMessage(message, ...remedies)) {
      await vscode.commands.executeCommand("grammar.makeLL1", grammar.uri);
    }
    return;
  }
  const parser = await vscode.workspace.openTextDocument({ language: "python", content });
  await vscode.window.showTextDocument(parser, vscode.ViewColumn.Beside);
}
