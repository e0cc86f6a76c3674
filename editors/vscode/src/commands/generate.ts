/** "Generate Parser" asks for a language, and opens the parser as a new, unsaved file. */

import * as vscode from "vscode";
import { identify } from "../documents";
import type { Server } from "../server/connection";
import { inert, messageOf } from "../server/errors";

/** Each `language` is both the server's name for it and VS Code's. */
const CHOICES = [
  { language: "python", label: "Python", description: "3.11 or later" },
  { language: "java", label: "Java", description: "17 or later; save it as Parser.java" },
  { language: "c", label: "C", description: "C11" },
];

function plain(heading: string, messages: string[]): string {
  return inert(`${heading}: ${messages.join(" · ")}`);
}

export async function generateParser(server: Server, grammar: vscode.TextDocument): Promise<void> {
  const choice = await vscode.window.showQuickPick(CHOICES, { placeHolder: "Parser language" });
  if (!choice) return;
  const { language } = choice;
  let generated;
  try {
    generated = await server.request("grammar/generate", { ...identify(grammar), language });
  } catch (error) {
    void vscode.window.showErrorMessage(plain("No parser was generated", [messageOf(error)]));
    return;
  }
  const { content, notes, warnings } = generated;
  const parser = await vscode.workspace.openTextDocument({ language, content });
  await vscode.window.showTextDocument(parser, vscode.ViewColumn.Beside);
  if (notes.length) void vscode.window.showInformationMessage(plain("Note", notes));
  if (warnings.length) void vscode.window.showWarningMessage(plain("Warning", warnings));
}
