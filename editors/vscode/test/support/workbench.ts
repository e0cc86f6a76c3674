/** Drives the real workbench in Chromium, as a user would. */

import assert from "node:assert/strict";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { chromium, type FrameLocator, type Locator, type Page } from "playwright-core";
import { onPath, serverProgram, startCodeServer } from "./codeServer";
import { eventually, PATIENCE, retrying } from "./eventually";

type Settings = Record<string, unknown>;

export interface Setup {
  /** The workspace. Its first file is opened. */
  files: Record<string, string>;
  /** What is on PATH, by name. By default, the server. */
  programs?: Record<string, string>;
  settings?: Settings;
  asksForTrust?: boolean;
  /** More environment variables for the extension. */
  variables?: () => Promise<NodeJS.ProcessEnv>;
  /** Runs before the window opens. */
  prepare?: (folder: string) => void;
}

/** Nothing here may affect typing: the tests must meet what a user meets. */
const QUIET: Settings = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Light Modern",
  "workbench.tips.enabled": false,
  "workbench.reduceMotion": "on",
  "workbench.editor.enablePreview": false,
  "security.workspace.trust.startupPrompt": "never",
  "chat.commandCenter.enabled": false,
  "editor.minimap.enabled": false,
  "files.autoSave": "off",
  "git.enabled": false,
};

const PAUSE = 300;

const OFFLINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

function write(file: string, content: string): void {
  fs.mkdirSync(dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
}

/** Waits until an element's text, with single spaces, matches. */
export async function expectText(element: Locator, expected: RegExp): Promise<void> {
  await eventually(async () => {
    const texts = await element.allTextContents();
    assert.match(texts.join(" ").replace(/\s+/g, " ").trim(), expected);
  });
}

/** Waits until there are `expected` elements. */
export async function expectCount(elements: Locator, expected: number): Promise<void> {
  await eventually(async () => assert.equal(await elements.count(), expected));
}

export class Workbench {
  page!: Page;
  readonly root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "grammar-ls-")));
  readonly folder = join(this.root, "grammars");
  readonly bin = join(this.root, "bin");
  readonly storage = join(this.root, "data/User/globalStorage/grammar-ls.grammar-ls");
  private settings = QUIET;
  private readonly closers: (() => Promise<void>)[] = [];

  async start(setup: Setup): Promise<void> {
    for (const [name, text] of Object.entries(setup.files)) write(join(this.folder, name), text);
    fs.mkdirSync(this.bin);
    const programs = setup.programs ?? { "grammar-ls": this.recordedServer() };
    for (const [name, program] of Object.entries(programs)) this.install(name, program);
    this.configure(setup.settings ?? {});
    setup.prepare?.(this.folder);

    const path = [join(this.folder, "bin"), this.bin];
    const variables = (await setup.variables?.()) ?? {};
    const server = await startCodeServer(this.root, path, setup.asksForTrust ?? false, variables);
    this.closers.push(() => server.stop());
    const executablePath = process.env.CHROMIUM ?? onPath("chromium", "chromium-browser");
    const browser = await chromium.launch({ executablePath, args: OFFLINE });
    this.closers.push(() => browser.close());
    this.page = await browser.newPage({ viewport: { width: 1400, height: 800 }, locale: "en-US" });
    this.page.setDefaultTimeout(PATIENCE);
    const file = join(this.folder, Object.keys(setup.files)[0] ?? "");
    const payload = JSON.stringify([["openFile", `vscode-remote://${server.host}${file}`]]);
    const query = new URLSearchParams({ folder: this.folder, payload });
    await this.page.goto(`http://${server.host}/?${query.toString()}`);
    await this.editor.locator(".view-line").first().waitFor();
  }

  async stop(): Promise<void> {
    for (const close of this.closers.splice(0).reverse()) await close();
    fs.rmSync(this.root, { recursive: true, force: true, maxRetries: 5 });
  }

  install(name: string, program: string): void {
    fs.symlinkSync(program, join(this.bin, name));
  }

  /** The process of the server that `recordedServer` started last. */
  serverProcess(): number {
    return Number(fs.readFileSync(join(this.root, "server.pid"), "utf8"));
  }

  /** Holds back the server's answers until the returned function is called. */
  suspendServer(): () => void {
    const id = this.serverProcess();
    process.kill(id, "SIGSTOP");
    return () => process.kill(id, "SIGCONT");
  }

  /** A script that notes its process id and becomes the server. */
  private recordedServer(): string {
    const script = join(this.root, "server");
    const lines = ["#!/bin/sh", `echo $$ >'${script}.pid'`, `exec '${serverProgram()}' "$@"`, ""];
    fs.writeFileSync(script, lines.join("\n"), { mode: 0o755 });
    return script;
  }

  async reload(): Promise<void> {
    // The address would open its file again.
    await this.page.evaluate(() =>
      history.replaceState(null, "", location.href.replace(/&payload=.*/, "")),
    );
    await Promise.all([this.page.waitForEvent("load"), this.command("Developer: Reload Window")]);
  }

  /** Changes the user's settings file. The workbench notices only when it starts. */
  private configure(settings: Settings): void {
    this.settings = { ...this.settings, ...settings };
    write(join(this.root, "data/User/settings.json"), JSON.stringify(this.settings));
  }

  /** Edits the user's settings in the workbench, and saves them. */
  async set(settings: Settings): Promise<void> {
    this.settings = { ...this.settings, ...settings };
    await this.replaceSettings("User", this.settings);
  }

  /** The window is remote, so `grammar.server.path` does not count among the user's settings. */
  async replaceSettings(owner: "User" | "Workspace", settings: Settings): Promise<void> {
    await this.command(`Preferences: Open ${owner} Settings (JSON)`);
    const tab = this.page.locator(".tab.active", { hasText: "settings.json" });
    await this.page.locator('.monaco-editor.focused[data-uri$="settings.json"]').waitFor();
    await this.press("Control+a");
    await this.paste(JSON.stringify(settings));
    await tab.and(this.page.locator(".dirty")).waitFor();
    await this.press("Control+s");
    await tab.and(this.page.locator(":not(.dirty)")).waitFor();
    await tab.click({ button: "middle" });
    await tab.waitFor({ state: "detached" });
  }

  /** The editor of the first group. */
  get editor(): Locator {
    return this.page
      .locator(".editor-group-container")
      .first()
      .locator(".editor-instance > .monaco-editor");
  }

  get preview(): FrameLocator {
    return this.page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
  }

  get status(): Locator {
    return this.page.locator('.statusbar-item[id^="grammar-ls."]:visible');
  }

  get position(): Locator {
    return this.page.locator('[id="status.editor.selection"]');
  }

  get output(): Locator {
    return this.page.locator(".output-view .view-lines");
  }

  notification(text: string | RegExp): Locator {
    return this.page.locator(".notification-toast", { hasText: text });
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  get suggestions(): Locator {
    return this.editor.locator(".suggest-widget.visible .monaco-list-row");
  }

  /** As a person does between words, which lets suggestions and squiggles appear. */
  pause(): Promise<void> {
    return this.page.waitForTimeout(PAUSE);
  }

  /** Types key by key, with a pause at each line's end. */
  async type(text: string): Promise<void> {
    for (const key of text) {
      if (key === "\n") await this.pause();
      await this.page.keyboard.type(key);
    }
  }

  /** Saves, and waits until the file holds `expected`. */
  async expectSaved(name: string, expected: string): Promise<void> {
    await this.press("Control+s");
    await this.page.locator(".tab.active.dirty").waitFor({ state: "detached" });
    await eventually(() =>
      assert.equal(fs.readFileSync(join(this.folder, name), "utf8"), expected),
    );
  }

  /** Unlike typing, this opens no suggestions. */
  async paste(text: string): Promise<void> {
    await this.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await this.page.evaluate((content) => navigator.clipboard.writeText(content), text);
    await this.press("Control+v");
  }

  async command(title: string): Promise<void> {
    const input = this.page.locator(".quick-input-widget input:visible");
    // The list does not change while it is open, and a command may not be enabled yet.
    await retrying(async (timeout) => {
      // The palette hides the command centre, and may have opened too late for the last attempt.
      if (!(await input.isVisible())) {
        await this.page.locator(".command-center-center").click({ timeout });
      }
      await input.fill(`>${title}`, { timeout });
      try {
        await this.choice(title).click({ timeout });
      } catch (error) {
        await this.press("Escape");
        throw error;
      }
    });
  }

  choice(label: string): Locator {
    const exact = this.page.getByText(label, { exact: true });
    return this.page.locator(".quick-input-list .monaco-list-row", { has: exact }).first();
  }

  async focusEditor(): Promise<void> {
    await this.page.locator(".editor-group-container .tab.active").first().click();
    await this.editor.and(this.page.locator(".focused")).waitFor();
  }

  /** Lines and columns count from 1. */
  async goTo(line: number, column: number): Promise<void> {
    await this.focusEditor();
    await this.press("Control+Home");
    await this.press(...Array<string>(line - 1).fill("ArrowDown"));
    await this.press(...Array<string>(column - 1).fill("ArrowRight"));
    await expectText(this.position, new RegExp(`^Ln ${line}, Col ${column}$`));
  }

  async replaceText(text: string): Promise<void> {
    await this.focusEditor();
    await this.press("Control+a");
    await this.paste(text);
    await this.expectSource(text);
  }

  /**
   * The lines on the screen. The editor keeps their elements in any order, and replaces them at
   * each edit, so they are found and read in one call: a replaced one no longer has a place.
   */
  source(editor = this.editor): Promise<string> {
    return editor.locator(".lines-content > .view-lines").evaluateAll((holders) =>
      holders
        .flatMap((holder) => [...holder.querySelectorAll<HTMLElement>(":scope > .view-line")])
        .sort((a, b) => a.offsetTop - b.offsetTop)
        .map((line) => line.textContent.replaceAll("\u00a0", " "))
        .join("\n"),
    );
  }

  async expectSource(expected: string | RegExp, editor = this.editor): Promise<void> {
    await eventually(async () => {
      const text = await this.source(editor);
      if (typeof expected === "string") assert.equal(text, expected);
      else assert.match(text, expected);
    });
  }

  /** A hover does not change while it is open, so this asks again until it has `text`. */
  async hover(text: RegExp): Promise<Locator> {
    const hover = this.page.locator(".monaco-hover:visible", { hasText: text });
    await retrying(async (timeout) => {
      await this.press("Escape", "Control+k", "Control+i");
      await hover.waitFor({ timeout });
    });
    return hover;
  }

  async quickFixes(title: string): Promise<Locator> {
    const action = this.page.locator(".action-widget .monaco-list-row", { hasText: title }).first();
    await retrying(async (timeout) => {
      await this.press("Escape", "Control+.");
      await action.waitFor({ timeout });
    });
    return action;
  }

  async openPreview(): Promise<void> {
    await this.command("Grammar: Open Preview to the Side");
    await this.preview.locator("main.report").waitFor();
  }

  /** Back to one group, with no dialog or panel left over. */
  async tidy(): Promise<void> {
    await this.press("Escape");
    await this.command("Notifications: Clear All Notifications");
    await this.focusEditor();
    await this.command("View: Close Editors in Other Groups");
  }
}
