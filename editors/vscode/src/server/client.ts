/** Configures the language client. */

import * as vscode from "vscode";
import { type Executable, LanguageClient, type StaticFeature } from "vscode-languageclient/node";
import { isGrammar, LANGUAGE, PROPOSAL_SCHEME } from "../documents";

/** Sides of a diff that the user cannot repair. Their problems would stay listed after it closes. */
const READ_ONLY = ["git", PROPOSAL_SCHEME];

/** Tells the server which of the extension's commands a lens may name. */
const LENS_COMMANDS: StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = { commands: ["grammar.makeLL1"] };
  },
  initialize: () => undefined,
  getState: () => ({ kind: "static" }),
  clear: () => undefined,
};

export function createClient(server: Executable, log: vscode.LogOutputChannel): LanguageClient {
  const client = new LanguageClient("grammar", "grammar-ls", server, {
    documentSelector: [{ language: LANGUAGE }],
    initializationOptions: () => vscode.workspace.getConfiguration().get("grammar"),
    outputChannel: log,
    traceOutputChannel: tracingBySetting(log),
    middleware: {
      handleDiagnostics(uri, diagnostics, next) {
        next(uri, READ_ONLY.includes(uri.scheme) ? [] : diagnostics.map(linkedToManual));
      },
      // A proposed rewrite is read-only.
      provideCodeActions: (document, range, context, token, next) =>
        isGrammar(document) ? next(document, range, context, token) : [],
      async provideCodeLenses(document, token, next) {
        const lenses = await next(document, token);
        const isReadOnly = READ_ONLY.includes(document.uri.scheme);
        return isReadOnly ? lenses?.filter(({ command }) => !command?.command) : lenses;
      },
    },
  });
  client.registerFeature(LENS_COMMANDS);
  return client;
}

/** VS Code ignores the fragment of the server's `file:` link, and would open the page's top. */
function linkedToManual(diagnostic: vscode.Diagnostic): vscode.Diagnostic {
  if (typeof diagnostic.code === "object") {
    const { value } = diagnostic.code;
    const query = JSON.stringify([value]);
    const target = vscode.Uri.from({ scheme: "command", path: "grammar.explain", query });
    diagnostic.code = { value, target };
  }
  return diagnostic;
}

/** The client traces only into a channel at the trace level. This one takes it from the setting. */
function tracingBySetting(log: vscode.LogOutputChannel): vscode.LogOutputChannel {
  const level = () =>
    vscode.workspace.getConfiguration("grammar").get("trace.server") === "off"
      ? vscode.LogLevel.Info
      : vscode.LogLevel.Trace;
  return {
    ...log,
    get logLevel() {
      return level();
    },
    onDidChangeLogLevel: (listener) =>
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration("grammar.trace.server")) listener(level());
      }),
    trace: (message) => log.info(message),
  };
}
