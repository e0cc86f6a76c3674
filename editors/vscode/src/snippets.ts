/**
 * Suggests the snippets where a rule can begin. They have no `prefix`, since VS Code would then
 * suggest them everywhere, and it still lists them under "Insert Snippet".
 */

import * as vscode from "vscode";
import snippets from "../language/snippets.json";
import { LANGUAGE } from "./documents";

/** A line that has nothing yet but the start of one word, at the margin. */
const BEGUN = /^[a-z]*$/i;

function provideCompletionItems(document: vscode.TextDocument, position: vscode.Position) {
  if (!BEGUN.test(document.lineAt(position).text)) return [];
  return Object.entries(snippets).map(([label, { description, body }]) => {
    const item = new vscode.CompletionItem(label, vscode.CompletionItemKind.Snippet);
    item.detail = description;
    item.insertText = new vscode.SnippetString(body.join("\n"));
    return item;
  });
}

export function suggestSnippets(): vscode.Disposable {
  return vscode.languages.registerCompletionItemProvider(LANGUAGE, { provideCompletionItems });
}
