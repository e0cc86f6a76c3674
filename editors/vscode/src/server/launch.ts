/** Gives the lookup what it needs from the workbench, and returns how to start the server. */

import { mkdir } from "node:fs/promises";
import * as vscode from "vscode";
import type { Executable } from "vscode-languageclient/node";
import { locate } from "./locate";
import { PrivateCopy } from "./privateCopy";
import { confined } from "./searchPath";
import { realSystem, thisHost } from "./system";

export function configuredPath(): string {
  const value = vscode.workspace.getConfiguration("grammar").get("server.path");
  return typeof value === "string" ? value : "";
}

export async function executable(
  context: vscode.ExtensionContext,
  log: vscode.LogOutputChannel,
  superseded: AbortSignal,
): Promise<Executable> {
  // Nothing runs in the workspace, where a `.python-version` or a module could take effect.
  const cwd = context.globalStorageUri.fsPath;
  await mkdir(cwd, { recursive: true });
  const workspace = {
    folders: (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath),
    isTrusted: vscode.workspace.isTrusted,
  };
  const system = realSystem(confined(thisHost(), workspace), cwd, (line) => log.info(line));
  const notice = {
    location: vscode.ProgressLocation.Notification,
    title: "Installing grammar-ls",
    cancellable: true,
  };
  const { program, args } = await locate({
    system,
    workspace,
    setting: configuredPath(),
    privateCopy: new PrivateCopy(system, cwd, context.asAbsolutePath("dist/wheel")),
    withProgress: async (work) =>
      vscode.window.withProgress(notice, (progress, token) => {
        const cancelled = new AbortController();
        token.onCancellationRequested(() => cancelled.abort());
        return work({
          report: (message) => progress.report({ message }),
          signal: AbortSignal.any([superseded, cancelled.signal]),
        });
      }),
  });
  log.info(`Starting ${[program, ...args].join(" ")}`);
  return { command: program, args: [...args, "--stdio"], options: { cwd, env: system.env } };
}
