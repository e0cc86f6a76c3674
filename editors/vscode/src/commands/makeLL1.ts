/** "Make LL(1)" shows the server's rewrite as a diff, and applies it only when told to. */

import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import { identify, nameOf, PROPOSAL_SCHEME, reveal } from "../documents";
import type { Fix } from "../protocol";
import type { Server } from "../server/connection";

interface Proposal {
  source: vscode.Uri;
  /** The text that the edits are for. */
  before: string;
  fix: Fix;
  uri: vscode.Uri;
}

export class FixReview {
  private proposal?: Proposal;
  private readonly steps = vscode.window.createOutputChannel("Grammar: Make LL(1)", "plaintext");
  private readonly provider = vscode.workspace.registerTextDocumentContentProvider(
    PROPOSAL_SCHEME,
    {
      provideTextDocumentContent: (uri) =>
        uri.query === this.proposal?.uri.query ? this.proposal.fix.content : undefined,
    },
  );

  constructor(private readonly server: Server) {}

  dispose(): void {
    this.steps.dispose();
    this.provider.dispose();
  }

  async propose(document: vscode.TextDocument): Promise<void> {
    const name = nameOf(document);
    const fix = await this.compute(document);
    if (fix.version !== document.version) throw changed(document);
    const before = document.getText();
    await this.close();
    this.steps.replace([`Make LL(1): ${name}`, ...stepLines(fix), ...fix.notes, ""].join("\n"));
    if (fix.edits.length || !fix.ll1) this.steps.show(true);
    if (!fix.edits.length) {
      void vscode.window.showInformationMessage(
        fix.ll1 ? `${name} is already LL(1).` : outcome(name, fix),
      );
      return;
    }
    const uri = vscode.Uri.from({ scheme: PROPOSAL_SCHEME, path: `/${name}`, query: randomUUID() });
    const proposal = (this.proposal = { source: document.uri, before, fix, uri });
    const after = await vscode.workspace.openTextDocument(uri);
    await vscode.languages.setTextDocumentLanguage(after, document.languageId);
    // The diff opens in the active group, which must not be the preview's.
    await reveal(document);
    await vscode.commands.executeCommand("vscode.diff", document.uri, uri, `${name} ↔ rewritten`, {
      preview: false,
    });
    void this.ask(proposal, name);
  }

  async apply(): Promise<void> {
    const proposal = this.proposal;
    if (!proposal) throw new Error('No rewrite is waiting. Run "Grammar: Make LL(1)".');
    this.proposal = undefined;
    const document = await vscode.workspace.openTextDocument(proposal.source);
    // With the source in a tab of its own, closing the diff cannot ask to save it.
    const editor = await reveal(document);
    const applied =
      document.getText() === proposal.before &&
      (await editor.edit((builder) => {
        for (const { range, newText } of proposal.fix.edits) {
          const { start, end } = range;
          const place = new vscode.Range(start.line, start.character, end.line, end.character);
          builder.replace(place, newText);
        }
      }));
    await this.close();
    if (!applied) throw changed(document);
  }

  async close(): Promise<void> {
    this.proposal = undefined;
    const isDiff = ({ input }: vscode.Tab) =>
      input instanceof vscode.TabInputTextDiff && input.modified.scheme === PROPOSAL_SCHEME;
    const { tabGroups } = vscode.window;
    await tabGroups.close(tabGroups.all.flatMap((group) => group.tabs).filter(isDiff));
  }

  private async compute(document: vscode.TextDocument): Promise<Fix> {
    const notice = {
      location: vscode.ProgressLocation.Notification,
      title: `Making ${nameOf(document)} LL(1)`,
      cancellable: true,
    };
    return vscode.window.withProgress(notice, async (progress, token) => {
      const cancelled = new AbortController();
      token.onCancellationRequested(() => cancelled.abort());
      const params = { ...identify(document), workDoneToken: randomUUID() };
      const listener = await this.server.onProgress(params.workDoneToken, (message) =>
        progress.report({ message }),
      );
      try {
        return await this.server.request("grammar/fix", params, cancelled.signal);
      } finally {
        listener.dispose();
      }
    });
  }

  /** The diff's title bar has the same two buttons, since a notification hides itself. */
  private async ask(proposal: Proposal, name: string): Promise<void> {
    const message = proposal.fix.ll1
      ? `This rewrite makes ${name} LL(1).`
      : outcome(name, proposal.fix);
    const choice = await vscode.window.showInformationMessage(message, "Apply", "Discard");
    if (choice && proposal === this.proposal) {
      await vscode.commands.executeCommand(`grammar.${choice.toLowerCase()}Fix`);
    }
  }
}

/** Each step with the rules that it changes. The summary comes last, where the panel scrolls to. */
function stepLines(fix: Fix): string[] {
  const rules = (label: string, lines: string[]) =>
    lines.map((line, i) => `    ${(i ? "" : label).padEnd(8)}${line}`);
  const steps = fix.steps.flatMap(({ title, before, after }, i) => [
    "",
    `${i + 1}. ${title}`,
    ...rules("before:", before),
    ...rules("after:", after),
  ]);
  return steps.length ? [...steps, "", "In short:"] : [];
}

/** The server's last note tells conflicts that remain from those that a comment allows. */
function outcome(name: string, fix: Fix): string {
  return `${name}: ${fix.notes.at(-1)}. The Output panel has the details.`;
}

function changed(document: vscode.TextDocument): Error {
  return new Error(
    `${nameOf(document)} has changed, so the rewrite was not applied. Run "Make LL(1)" again.`,
  );
}
