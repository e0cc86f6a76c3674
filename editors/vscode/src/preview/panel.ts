/** The preview's tab. There is one, and it follows the active grammar. */

import * as vscode from "vscode";
import { save } from "../commands/save";
import { cursorIn, identify, isGrammar, nameOf, reveal } from "../documents";
import { Latest } from "../latest";
import type { Choices, ParseChoices } from "../protocol";
import type { Server } from "../server/connection";
import { inert, isCancellation, messageOf } from "../server/errors";
import type { FromPage, SavedState, ToPage, Wish } from "./messages";
import { page } from "./page";
import { VIEWS } from "./views";

const VIEW_TYPE = "grammar.preview";

export class Preview {
  private panel?: vscode.WebviewPanel;
  private document?: vscode.TextDocument;
  /** The page's, once it is ready. */
  private choices?: Choices;
  private parsed?: ParseChoices;
  private wish?: Wish;
  /** The version of the grammar for which each part was last asked for. */
  private readonly asked = { report: "", parse: "" };
  private readonly reports = new Latest((signal) => this.report(signal), 100);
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
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor.document === this.document) this.tellCursor();
      }),
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: (panel, state?: SavedState) => this.restore(panel, state),
      }),
    ];
  }

  get documentIfActive(): vscode.TextDocument | undefined {
    return this.panel?.active ? this.document : undefined;
  }

  parseOf(document: vscode.TextDocument): ParseChoices | undefined {
    return document === this.document ? this.parsed : undefined;
  }

  dispose(): void {
    this.reports.cancel();
    this.parses.cancel();
    vscode.Disposable.from(this.activity, ...this.listeners).dispose();
  }

  open(document: vscode.TextDocument, wish?: Wish): void {
    if (this.panel) {
      this.panel.reveal(this.panel.visible ? undefined : vscode.ViewColumn.Beside);
    } else {
      const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
      const options = { retainContextWhenHidden: true, enableFindWidget: true };
      this.adopt(vscode.window.createWebviewPanel(VIEW_TYPE, "Preview", place, options));
    }
    this.follow(document);
    if (wish?.kind === "showParse") this.panel?.reveal();
    if (wish && this.choices) this.post(wish);
    else this.wish = wish;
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
      this.panel = this.choices = this.parsed = undefined;
      this.refresh();
      this.activity.fire();
    });
  }

  private follow(document: vscode.TextDocument): void {
    this.document = document;
    if (this.panel) this.panel.title = `Preview ${nameOf(document)}`;
    this.tellCursor();
    this.refresh(0);
  }

  private tellCursor(): void {
    if (!this.document) return;
    const position = cursorIn(this.document) ?? { line: 0, character: 0 };
    this.post({ kind: "cursor", uri: this.document.uri.toString(), position });
  }

  private get version(): string {
    return `${this.document?.uri.toString()} ${this.document?.version}`;
  }

  /** What may take an LR table is not worked out again until the user asks. */
  private refresh(delay?: number): void {
    const parts = [
      ["report", this.reports, VIEWS[this.choices?.view ?? "overview"].isLive],
      ["parse", this.parses, this.parsed?.method === "ll" || !this.parsed?.input],
    ] as const;
    for (const [part, job, isLive] of parts) {
      if (isLive && this.panel?.visible) {
        job.schedule(delay);
      } else if (isLive || !this.panel) {
        job.cancel();
      } else if (this.asked[part] !== this.version) {
        job.cancel();
        this.post({ kind: "stale", part });
      }
    }
  }

  private ask(part: "report" | "parse"): void {
    this.asked[part] = this.version;
    if (part === "report") this.reports.schedule(0);
    else this.parses.schedule();
  }

  private async receive(message: FromPage): Promise<void> {
    switch (message.kind) {
      case "ready":
        [this.choices, this.parsed] = [message.choices, message.parse];
        this.tellCursor();
        if (this.wish) this.post(this.wish);
        this.wish = undefined;
        this.ask("report");
        this.ask("parse");
        break;
      case "choose":
        this.choices = message.choices;
        if (message.isAsked) this.ask("report");
        else if (VIEWS[message.choices.view].isLive && this.panel?.visible) this.reports.schedule();
        break;
      case "parse":
        this.parsed = message.parse;
        this.ask("parse");
        break;
      case "save":
        try {
          await save(this.server, this.openDocument(), message.file);
        } catch (error) {
          if (!isCancellation(error)) void vscode.window.showErrorMessage(inert(messageOf(error)));
        }
        break;
      case "repair":
        await vscode.commands.executeCommand("grammar.makeLL1", this.document?.uri);
        break;
      case "jump":
        await this.jump(new vscode.Position(message.line, message.character));
        break;
    }
  }

  private async jump(position: vscode.Position): Promise<void> {
    if (!this.document) return;
    const document = await vscode.workspace.openTextDocument(this.document.uri);
    const at = document.validatePosition(position);
    await reveal(document, new vscode.Range(at, at));
  }

  /** A large grammar first gets a quick answer, and then one with the searches' results. */
  private async report(signal: AbortSignal): Promise<void> {
    const { choices } = this;
    if (!choices) return;
    try {
      const document = this.openDocument();
      if (this.server.state === "starting") {
        this.post({ kind: "notice", text: "The server is starting…" });
      }
      const { textDocument } = identify(document);
      for (const quick of [true, false]) {
        const params = { ...choices, textDocument, title: nameOf(document), quick };
        const { content, style, partial } = await this.server.request(
          "grammar/view",
          params,
          signal,
        );
        this.post({ kind: "report", uri: textDocument.uri, view: choices.view, content, style });
        if (!partial) break;
      }
    } catch (error) {
      if (!signal.aborted) this.post({ kind: "notice", text: messageOf(error) });
    }
  }

  private async parse(signal: AbortSignal): Promise<void> {
    const { parsed } = this;
    if (!parsed?.input) return;
    const { input } = parsed;
    try {
      const params = { ...identify(this.openDocument()), ...parsed, format: "html" } as const;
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
