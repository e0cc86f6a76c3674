/** Saves a table, an automaton, a diagram or a parse as SVG or LaTeX. */

import { posix } from "node:path";
import * as vscode from "vscode";
import { identify, nameOf } from "../documents";
import { LR_METHODS } from "../preview/views";
import type { Export, ParseChoices } from "../protocol";
import type { Server } from "../server/connection";
import { askRule } from "./why";

const FORMATS = {
  svg: { label: "SVG", suffix: "svg" },
  latex: { label: "LaTeX", suffix: "tex" },
  dot: { label: "Graphviz", suffix: "dot" },
} as const;

type Subject = vscode.QuickPickItem & { file: Omit<Export, "format">; asksRule?: true };

/** The file is made first, so that a refusal comes before the user has chosen a name. */
export async function save(
  server: Server,
  grammar: vscode.TextDocument,
  file: Export,
): Promise<void> {
  const { content } = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Window, title: "Drawing" },
    () => server.request("grammar/export", { ...identify(grammar), ...file }),
  );
  const { label, suffix } = FORMATS[file.format];
  const method = file.method === "ll" ? undefined : file.method;
  const words = [posix.parse(nameOf(grammar)).name, method, file.rule ?? file.what];
  const name =
    words
      .join(" ")
      .match(/[\p{L}\p{N}_]+/gu)
      ?.join("-") ?? file.what;
  const folder = grammar.isUntitled
    ? vscode.workspace.workspaceFolders?.[0]?.uri
    : vscode.Uri.joinPath(grammar.uri, "..");
  const target = await vscode.window.showSaveDialog({
    defaultUri: folder && vscode.Uri.joinPath(folder, `${name}.${suffix}`),
    filters: { [label]: [suffix] },
  });
  if (!target) return;
  if (target.toString() === grammar.uri.toString()) {
    throw new Error(`${nameOf(grammar)} is the grammar itself. Choose another file.`);
  }
  await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(content));
  vscode.window.setStatusBarMessage(`Saved ${posix.basename(target.path)}`, 5000);
}

/** `parse` is what the preview's box holds, if it is open on this grammar. */
export async function chooseAndSave(
  server: Server,
  grammar: vscode.TextDocument,
  parse?: ParseChoices,
): Promise<void> {
  const subject = await vscode.window.showQuickPick(subjects(), { placeHolder: "What to save" });
  if (!subject) return;
  let { file } = subject;
  if (subject.asksRule) {
    const rule = await askRule(server, grammar);
    if (!rule) return;
    file = { ...file, rule: rule.name };
  }
  if (file.input !== undefined) {
    const input = await vscode.window.showInputBox({ prompt: "The input", value: parse?.input });
    if (input === undefined) return;
    file = { ...file, input, method: parse?.method };
  }
  const formats: Export["format"][] = ["svg", "latex"];
  if (file.what === "tree" || file.what === "automaton") formats.push("dot");
  const choices = formats.map((format) => ({ label: FORMATS[format].label, format }));
  const chosen = await vscode.window.showQuickPick(choices, { placeHolder: "Format" });
  if (chosen) await save(server, grammar, { ...file, format: chosen.format });
}

function subjects(): Subject[] {
  return [
    { label: "Parse tree", file: { what: "tree", input: "" } },
    { label: "Trace", file: { what: "trace", input: "" } },
    { label: "Leftmost derivation", file: { what: "derivation", input: "" } },
    { label: "Rightmost derivation", file: { what: "rightmost", input: "" } },
    { label: "Railroad diagram of a rule", file: { what: "diagram" }, asksRule: true },
    { label: "All railroad diagrams", file: { what: "diagram" } },
    { label: "Sets", file: { what: "sets" } },
    { label: "Sets, round by round", file: { what: "rounds" } },
    { label: "LL(1) table", file: { what: "table" } },
    ...Object.entries(LR_METHODS).flatMap(([method, title]): Subject[] => [
      { label: `${title} table`, file: { what: "table", method } },
      { label: `${title} automaton`, file: { what: "automaton", method } },
    ]),
  ];
}
