/** Shows the manual's entry for a diagnostic code. The server carries it, so it works offline. */

import { posix } from "node:path";
import * as vscode from "vscode";
import type { Server } from "../server/connection";

const SCHEME = "grammar-manual";
const RENDER = "markdown.showPreviewToSide";
/** The manual's other pages do not ship with the server. */
const LINK_TO_A_PAGE = /\[([^\]]+)\]\([\w-]+\.md[^)]*\)/g;

export class Manual {
  private readonly provider: vscode.Disposable;

  constructor(private readonly server: Server) {
    this.provider = vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      async provideTextDocumentContent(uri) {
        const code = posix.basename(uri.path, ".md");
        const { content } = await server.request("grammar/explain", { code });
        return content.replace(LINK_TO_A_PAGE, "$1");
      },
    });
  }

  dispose(): void {
    this.provider.dispose();
  }

  async show(code?: string): Promise<void> {
    code ??= await this.choose();
    if (!code) return;
    const uri = vscode.Uri.from({ scheme: SCHEME, path: `/${code}.md` });
    const entry = await vscode.workspace.openTextDocument(uri);
    if (vscode.extensions.getExtension("vscode.markdown-language-features")) {
      await vscode.commands.executeCommand(RENDER, uri);
    } else {
      await vscode.window.showTextDocument(entry, vscode.ViewColumn.Beside);
    }
  }

  private async choose(): Promise<string | undefined> {
    const { codes } = await this.server.request("grammar/explain", {});
    return vscode.window.showQuickPick(codes, { placeHolder: "Diagnostic code" });
  }
}
