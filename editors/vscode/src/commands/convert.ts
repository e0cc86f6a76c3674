/** "Open as Converted .grammar" opens any file that the server reads as a new, unsaved grammar. */

import * as vscode from "vscode";
import { identify, LANGUAGE, nameOf } from "../documents";
import type { Server } from "../server/connection";
import { inert, messageOf } from "../server/errors";

/** A menu passes the URI of its file. The extension does not claim that file, so it sends the text. */
export async function openConverted(server: Server, uri: unknown): Promise<void> {
  const source =
    uri instanceof vscode.Uri
      ? await vscode.workspace.openTextDocument(uri)
      : vscode.window.activeTextEditor?.document;
  if (!source) throw new Error("Open the file to convert first.");
  const { content, notes } = await server
    .request("grammar/convert", { ...identify(source), text: source.getText() })
    .catch((error: unknown) => {
      throw new Error(`${nameOf(source)} was not converted: ${messageOf(error)}`);
    });
  const grammar = await vscode.workspace.openTextDocument({ language: LANGUAGE, content });
  await vscode.window.showTextDocument(grammar, vscode.ViewColumn.Beside);
  if (notes.length > 0) {
    void vscode.window.showInformationMessage(inert(`${nameOf(source)}: ${notes.join(". ")}.`));
  }
}
