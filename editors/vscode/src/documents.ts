/** Finds grammars and their editors in the workbench. */

import * as vscode from "vscode";
import type { Position } from "./protocol";

export const LANGUAGE = "grammar";
/** The scheme of the right-hand side of the diff that "Make LL(1)" shows. */
export const PROPOSAL_SCHEME = "grammar-fix";

export function isGrammar(document: vscode.TextDocument): boolean {
  return document.languageId === LANGUAGE && document.uri.scheme !== PROPOSAL_SCHEME;
}

export function nameOf(document: vscode.TextDocument): string {
  return document.uri.path.slice(document.uri.path.lastIndexOf("/") + 1);
}

export function identify(document: vscode.TextDocument): { textDocument: { uri: string } } {
  return { textDocument: { uri: document.uri.toString() } };
}

/** Where the cursor is, in an editor that shows the document. */
export function cursorIn(document: vscode.TextDocument): Position | undefined {
  const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
  const cursor = editors.find((editor) => editor?.document === document)?.selection.active;
  return cursor && { line: cursor.line, character: cursor.character };
}

/** Focuses a document in the group that already has it, so that it does not cover the preview. */
export function reveal(
  document: vscode.TextDocument,
  selection?: vscode.Range,
): Thenable<vscode.TextEditor> {
  const isItsTab = ({ input }: vscode.Tab) =>
    input instanceof vscode.TabInputText && input.uri.toString() === document.uri.toString();
  const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs).filter(isItsTab);
  const tab = tabs.find(({ isActive }) => isActive) ?? tabs[0];
  const viewColumn = tab?.group.viewColumn ?? vscode.ViewColumn.One;
  return vscode.window.showTextDocument(document, { viewColumn, selection });
}
