/** The preview's tab. There is one, and it follows the active grammar. */

import * as vscode from "vscode";
import { identify, isGrammar, nameOf, reveal } from "../documents";
import { Latest } from "../latest";
import type { Server } from "../server/connection";
import { messageOf } from "../server/errors";
import type { FromPage, SavedState, ToPage } from "./messages";
import { page } from "./page";

const VIEW_TYPE = "grammar.preview";

export class Preview {
  private panel?: vscode.WebviewPanel;
  private document?: vscode.TextDocument;
  private input = "";
  private readonly reports = new Latest((signal) => this.report(signal), 150);
  private readonly parses = new Latest((signal) => this.parse(signal), 60);
  private readonly activity = new vscode.EventEmitter<void>();
  readonly onDidChangeActive = this.activity.event;
  private readonly listeners: vscode.Disposable[];

  constructor(
    private readonly root: vscode.Uri,
    private readonly server: Server,
  ) {
    const followActive = () => {
      const document = vscode.window.activeTextEditor?.document;
      if (document && isGrammar(document) && document !== this.document) this.follow(document);
    };
    this.listeners = [
      server.onDidChangeState(() => this.refresh()),
      vscode.window.onDidChangeActiveTextEditor(followActive),
      vscode.workspace.onDidOpenTextDocument((document) => {
        if (document.uri.toString() === this.document?.uri.toString()) this.follow(document);
        else if (document === vscode.window.activeTextEditor?.document) followActive();
      }),
      vscode.workspace.onDidCloseTextDocument((document) => {
        if (document === this.document) this.refresh();
      }),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document === this.document && contentChanges.length) this.refresh();
      }),
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: (panel, state?: SavedState) => this.restore(panel, state),
      }),
    ];
  }

  get documentIfActive(): vscode.TextDocument | undefined {
    return this.panel?.active ? this.document : undefined;
  }

  dispose(): void {
    this.reports.cancel();
    this.parses.cancel();
    vscode.Disposable.from(this.activity, ...this.listeners).dispose();
  }

  open(document: vscode.TextDocument): void {
    if (this.panel) {
      this.panel.reveal(this.panel.visible ? undefined : vscode.ViewColumn.Beside);
    } else {
      const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
      const options = { retainContextWhenHidden: true, enableFindWidget: true };
      this.adopt(vscode.window.createWebviewPanel(VIEW_TYPE, "Preview", place, options));
    }
    this.follow(document);
  }

  private async restore(panel: vscode.WebviewPanel, state?: SavedState): Promise<void> {
    try {
      const uri = vscode.Uri.parse(state?.uri ?? "", true);
      const document = await vscode.workspace.openTextDocument(uri);
      this.panel?.dispose();
      this.adopt(panel);
      this.follow(document);
    } catch {
      panel.dispose(); // Its grammar is gone.
    }
  }

  private adopt(panel: vscode.WebviewPanel): void {
    const { webview } = (this.panel = panel);
    const dist = vscode.Uri.joinPath(this.root, "dist");
    const address = (name: string) =>
      webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
    webview.html = page(address("preview.js"), address("theme.css"));
    webview.onDidReceiveMessage((message: FromPage) => this.receive(message));
    let wasVisible = panel.visible;
    panel.onDidChangeViewState(() => {
      if (panel.visible && !wasVisible) this.refresh(0);
      wasVisible = panel.visible;
      this.activity.fire();
    });
    panel.onDidDispose(() => {
      this.panel = undefined;
      this.refresh();
      this.activity.fire();
    });
  }

  private follow(document: vscode.TextDocument): void {
    this.document = document;
    if (this.panel) this.panel.title = `Preview ${nameOf(document)}`;
    this.refresh(0);
  }

  private refresh(delay?: number): void {
    for (const job of [this.reports, this.parses]) {
      if (this.panel?.visible) job.schedule(delay);
      else job.cancel();
    }
  }

  private async receive(message: FromPage): Promise<void> {
    if (message.kind === "ready" || message.kind === "input") {
      this.input = message.input;
      if (message.kind === "ready") this.refresh(0);
      else this.parses.schedule();
    } else if (message.kind === "repair") {
      await vscode.commands.executeCommand("grammar.makeLL1", this.document?.uri);
    } else if (this.document) {
      const document = await vscode.workspace.openTextDocument(this.document.uri);
      const at = document.validatePosition(new vscode.Position(message.line, message.character));
      await reveal(document, new vscode.Range(at, at));
    }
  }

  private async report(signal: AbortSignal): Promise<void> {
    try {
      const document = this.openDocument();
      if (this.server.state === "starting") {
        this.post({ kind: "notice", text: "The server is starting…" });
      }
      const params = { ...identify(document), title: nameOf(document), fragment: true } as const;
      const { content, style } = await this.server.request("grammar/report", params, signal);
      this.post({ kind: "report", uri: params.textDocument.uri, content, style });
    } catch (error) {
      if (!signal.aborted) this.post({ kind: "notice", text: messageOf(error) });
    }
  }

  private async parse(signal: AbortSignal): Promise<void> {
    const { input } = this;
    if (!input) return;
    try {
      const params = { ...identify(this.openDocument()), input };
      const result = await this.server.request("grammar/parse", params, signal);
      this.post({ kind: "parse", input, result });
    } catch (error) {
      if (!signal.aborted) this.post({ kind: "parseFailed", input, reason: messageOf(error) });
    }
  }

  private openDocument(): vscode.TextDocument {
    if (this.document && !this.document.isClosed && isGrammar(this.document)) return this.document;
    throw new Error("This grammar is closed. Open one to see it here.");
  }

  private post(message: ToPage): void {
    void this.panel?.webview.postMessage(message);
  }
}
