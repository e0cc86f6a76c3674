/** Asks for a rule and a token. The preview then shows why the token is in the rule's sets. */

import * as vscode from "vscode";
import { cursorIn, identify } from "../documents";
import type { Choices } from "../protocol";
import type { Server } from "../server/connection";

/** The rule under the cursor comes first. */
export async function askRule(
  server: Server,
  grammar: vscode.TextDocument,
): Promise<{ name: string; terminals: string[] } | undefined> {
  const params = { ...identify(grammar), position: cursorIn(grammar) };
  const { rules, terminals, current } = await server.request("grammar/symbols", params);
  const name = await pick([...new Set(current ? [current, ...rules] : rules)], "Rule");
  return name === undefined ? undefined : { name, terminals };
}

export async function askWhy(
  server: Server,
  grammar: vscode.TextDocument,
): Promise<Choices["why"]> {
  const rule = await askRule(server, grammar);
  if (!rule) return undefined;
  const token = await pick(rule.terminals, `Token to look for in the sets of ${rule.name}`);
  return token === undefined ? undefined : { rule: rule.name, token };
}

/** In a label, `$(name)` would be an icon. */
async function pick(symbols: string[], placeHolder: string): Promise<string | undefined> {
  const items = symbols.map((symbol) => ({ label: symbol.replaceAll("$(", "\\$("), symbol }));
  return (await vscode.window.showQuickPick(items, { placeHolder }))?.symbol;
}
