/** The status-bar item: the verdict and the notation of the current grammar. */

import * as vscode from "vscode";
import { identify } from "./documents";
import { Latest } from "./latest";
import type { Server } from "./server/connection";
import { messageOf } from "./server/errors";

export class StatusItem {
  private readonly item = vscode.window.createStatusBarItem(vscode.StatusBarAlignment.Right, 101);
  private readonly updates = new Latest((signal) => this.update(signal), 100);
  private readonly listeners: vscode.Disposable[];

  constructor(
    private readonly server: Server,
    private readonly current: () => vscode.TextDocument | undefined,
    onDidChangeCurrent: vscode.Event<void>,
  ) {
    this.item.name = "Grammar Verdict";
    const update = () => this.updates.schedule();
    this.listeners = [
      server.onDidChangeState(update),
      onDidChangeCurrent(update),
      vscode.window.onDidChangeActiveTextEditor(update),
      // A change of language closes the document and opens it again.
      vscode.workspace.onDidOpenTextDocument(update),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (document === current()) update();
      }),
    ];
  }

  dispose(): void {
    this.updates.cancel();
    vscode.Disposable.from(this.item, ...this.listeners).dispose();
  }

  private async update(signal: AbortSignal): Promise<void> {
    const document = this.current();
    if (!document) {
      this.item.hide();
    } else if (this.server.state === "starting") {
      this.show("loading~spin", "grammar-ls", "The server is starting.", "showLog");
    } else if (this.server.state === "stopped") {
      const tooltip = `${this.server.whyStopped}\nClick to try again.`;
      this.show("error", "grammar-ls is not running", tooltip, "restart");
    } else {
      try {
        const status = await this.server.request("grammar/status", identify(document), signal);
        const text = `${status.verdict} · ${status.notation}`;
        const tooltip = `${status.summary}\nClick to open the preview.`;
        this.show(status.ll1 ? "check" : "warning", text, tooltip, "openPreview");
      } catch (error) {
        if (!signal.aborted) this.show("error", "no verdict", messageOf(error), "showLog");
      }
    }
  }

  private show(icon: string, text: string, tooltip: string, command: string): void {
    this.item.text = `$(${icon}) ${text}`;
    this.item.tooltip = tooltip;
    this.item.command = `grammar.${command}`;
    this.item.accessibilityInformation = { label: `Grammar: ${text}` };
    this.item.show();
  }
}
