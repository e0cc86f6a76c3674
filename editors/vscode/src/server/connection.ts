/** The life of the server, and the way to send it a request. */

import * as vscode from "vscode";
import { type LanguageClient, State, WorkDoneProgress } from "vscode-languageclient/node";
import type { Requests } from "../protocol";
import { createClient } from "./client";
import { isCancellation, messageOf, SetupError } from "./errors";
import { configuredPath, executable } from "./launch";

const REMEDIES: Record<string, [command: string, ...args: string[]]> = {
  "Try Again": ["grammar.restart"],
  "Open Settings": ["workbench.action.openSettings", "grammar.server.path"],
  "Show Log": ["grammar.showLog"],
};

export class Server {
  state: "starting" | "running" | "stopped" = "starting";
  whyStopped = "";

  private readonly changes = new vscode.EventEmitter<void>();
  readonly onDidChangeState = this.changes.event;
  private client?: LanguageClient;
  private attempt = new AbortController();
  /** Starts and stops wait for each other here, so that there is never a second server. */
  private queue = Promise.resolve();

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly log: vscode.LogOutputChannel,
  ) {
    let path = configuredPath();
    context.subscriptions.push(
      this.changes,
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.restart()),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (path !== configuredPath()) {
          path = configuredPath();
          void this.restart();
        } else if (change.affectsConfiguration("grammar")) {
          void this.announceSettings();
        }
      }),
    );
  }

  restart(): Promise<void> {
    const stopped = this.stop();
    const { signal } = (this.attempt = new AbortController());
    this.enter("starting");
    return (this.queue = stopped.then(() => this.start(signal)));
  }

  stop(): Promise<void> {
    this.attempt.abort();
    return (this.queue = this.queue.then(async () => {
      const client = this.client;
      this.client = undefined;
      await client?.dispose().catch((error: unknown) => this.log.warn(messageOf(error)));
    }));
  }

  /** Waits for a start that is under way. Once `signal` is aborted, there is no result. */
  async request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method][0],
    signal?: AbortSignal,
  ): Promise<Requests[Method][1]> {
    const client = await this.ready();
    signal?.throwIfAborted();
    const source = new vscode.CancellationTokenSource();
    const cancel = () => source.cancel();
    signal?.addEventListener("abort", cancel);
    try {
      const result = await client.sendRequest<Requests[Method][1]>(method, params, source.token);
      signal?.throwIfAborted();
      return result;
    } finally {
      signal?.removeEventListener("abort", cancel);
      source.dispose();
    }
  }

  async onProgress(token: string, listener: (message: string) => void): Promise<vscode.Disposable> {
    return (await this.ready()).onProgress(WorkDoneProgress.type, token, (value) => {
      if (value.message) listener(value.message);
    });
  }

  /** The server then asks for them. One that is not running will get them when it starts. */
  private async announceSettings(): Promise<void> {
    const client = await this.ready().catch(() => undefined);
    await client?.sendNotification("workspace/didChangeConfiguration", { settings: null });
  }

  private async ready(): Promise<LanguageClient> {
    for (let awaited; awaited !== this.queue;) await (awaited = this.queue);
    if (!this.client || this.state === "stopped") throw new Error(this.whyStopped);
    return this.client;
  }

  private async start(superseded: AbortSignal): Promise<void> {
    try {
      superseded.throwIfAborted();
      const server = await executable(this.context, this.log, superseded);
      superseded.throwIfAborted();
      this.client = createClient(server, this.log);
      this.client.onDidChangeState(({ newState }) => {
        if (superseded.aborted) return;
        if (newState === State.Running) this.enter("running");
        else if (newState === State.Starting) this.enter("starting");
        else this.enter("stopped", 'The server has stopped. "Grammar: Show Log" may say why.');
      });
      await this.client.start();
    } catch (error) {
      if (superseded.aborted) return;
      if (isCancellation(error)) {
        this.enter("stopped", 'Installing was cancelled. "Grammar: Restart Server" tries again.');
        return;
      }
      const prefix = error instanceof SetupError ? "" : "grammar-ls could not start: ";
      this.enter("stopped", prefix + messageOf(error));
      this.log.error(this.whyStopped);
      void this.offerRemedies();
    }
  }

  private async offerRemedies(): Promise<void> {
    const choice = await vscode.window.showErrorMessage(this.whyStopped, ...Object.keys(REMEDIES));
    const remedy = REMEDIES[choice ?? ""];
    if (remedy) await vscode.commands.executeCommand(...remedy);
  }

  private enter(state: Server["state"], whyStopped = ""): void {
    this.state = state;
    this.whyStopped = whyStopped;
    this.changes.fire();
  }
}
