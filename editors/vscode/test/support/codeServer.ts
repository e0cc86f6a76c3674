/** Runs code-server with the packaged extension, in a temporary folder. */

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import * as fs from "node:fs";
import { homedir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { eventually } from "./eventually";

export function onPath(...names: string[]): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found = names.flatMap((name) => folders.map((f) => join(f, name))).find(fs.existsSync);
  assert(found, `${names.join(" or ")} must be on PATH`);
  return found;
}

export function serverProgram(): string {
  const program = resolve(process.env.GRAMMAR_LS ?? "../../.venv/bin/grammar-ls");
  assert(fs.existsSync(program), `${program} is missing: set GRAMMAR_LS to the server`);
  return program;
}

/** The interpreter itself, since a version manager's shim needs the rest of PATH. */
export function pythonProgram(): string {
  const args = ["-c", "import sys; print(sys._base_executable)"];
  return execFileSync("python3", args, { encoding: "utf8" }).trim();
}

export interface CodeServer {
  host: string;
  stop(): Promise<void>;
}

/** The extension sees only `path` as its PATH, so that a test decides what is installed. */
export async function startCodeServer(
  root: string,
  path: string[],
  asksForTrust: boolean,
  variables: NodeJS.ProcessEnv,
): Promise<CodeServer> {
  assert(fs.existsSync("grammar-ls.vsix"), 'run "npm run package" first');
  const entry = execFileSync("scripts/install-workbench.sh", { encoding: "utf8" }).trim();
  const env = {
    ...process.env,
    HOME: join(root, "home"),
    XDG_DATA_HOME: join(root, "home"),
    // pip keeps its configuration and its cache.
    XDG_CONFIG_HOME: process.env.XDG_CONFIG_HOME ?? join(homedir(), ".config"),
    XDG_CACHE_HOME: process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"),
    PATH: path.join(delimiter),
    VSCODE_CLI: "1", // Do not take the environment from a login shell.
    EXTENSIONS_GALLERY: "{}",
    NODE_TEST_CONTEXT: undefined,
    ...variables,
  };
  const common = [
    entry,
    `--config=${join(root, "code-server.yaml")}`,
    `--user-data-dir=${join(root, "data")}`,
    `--extensions-dir=${join(root, "extensions")}`,
  ];
  const install = ["--install-extension", resolve("grammar-ls.vsix")];
  execFileSync(process.execPath, [...common, ...install], { env, stdio: "pipe" });

  const off = ["telemetry", "update-check", "getting-started-override", "proxy"];
  if (!asksForTrust) off.push("workspace-trust");
  const args = ["--bind-addr=127.0.0.1:0", "--auth=none", ...off.map((it) => `--disable-${it}`)];
  const logFile = join(root, "code-server.log");
  const log = fs.openSync(logFile, "w");
  const child = spawn(process.execPath, [...common, ...args], {
    env,
    detached: true,
    stdio: ["ignore", log, log],
  });
  fs.closeSync(log);
  const exited = new Promise((done) => child.once("exit", done));
  const kill = () => {
    if (child.pid && child.exitCode === null && !child.killed) process.kill(-child.pid, "SIGKILL");
  };
  process.once("exit", kill);
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1));
  const stop = async () => {
    process.off("exit", kill);
    kill();
    await exited;
  };
  try {
    const host = await eventually(() => {
      const output = fs.readFileSync(logFile, "utf8");
      return /listening on http:\/\/([\d.:]+)/.exec(output)?.[1] ?? assert.fail(output);
    });
    return { host, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
