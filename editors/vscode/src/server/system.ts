/** The machine as the server lookup sees it, so that tests can stand in for other platforms. */

import { spawn } from "node:child_process";
import * as fs from "node:fs/promises";
import { homedir } from "node:os";
import * as path from "node:path";

export interface Command {
  program: string;
  args: string[];
}

export interface Outcome {
  ok: boolean;
  /** Standard output and standard error together. */
  output: string;
}

export interface Host {
  platform: NodeJS.Platform;
  home: string;
  env: NodeJS.ProcessEnv;
}

export interface Workspace {
  folders: string[];
  isTrusted: boolean;
}

export interface System extends Host {
  isProgram(file: string): Promise<boolean>;
  /** Rejects only when `signal` is aborted. Without one, the program gets `PROBE_MILLISECONDS`. */
  run(command: Command, signal?: AbortSignal): Promise<Outcome>;
  log(line: string): void;
}

const PROBE_MILLISECONDS = 30_000;

export function pathsOf(host: Host): path.PlatformPath {
  return host.platform === "win32" ? path.win32 : path.posix;
}

export function withArgs(command: Command, ...args: string[]): Command {
  return { program: command.program, args: [...command.args, ...args] };
}

export function thisHost(): Host {
  return { platform: process.platform, home: homedir(), env: process.env };
}

export function realSystem(host: Host, cwd: string, log: (line: string) => void): System {
  return {
    ...host,
    log,
    async isProgram(file) {
      try {
        // Python from the Microsoft Store is an alias that `stat` cannot follow.
        if (host.platform === "win32") return !(await fs.lstat(file)).isDirectory();
        await fs.access(file, fs.constants.X_OK);
        return (await fs.stat(file)).isFile();
      } catch {
        return false;
      }
    },
    async run({ program, args }, signal) {
      signal?.throwIfAborted();
      log(`> ${[program, ...args].join(" ")}`);
      const outcome = await new Promise<Outcome>((resolve) => {
        let output = "";
        const child = spawn(program, args, {
          cwd,
          env: host.env,
          signal: signal ?? AbortSignal.timeout(PROBE_MILLISECONDS),
          stdio: ["ignore", "pipe", "pipe"],
          windowsHide: true,
        });
        for (const stream of [child.stdout, child.stderr]) {
          stream.setEncoding("utf8").on("data", (text: string) => {
            output += text;
            log(text.trimEnd());
          });
        }
        child.on("error", (error) => resolve({ ok: false, output: output + error.message }));
        child.on("close", (status) => resolve({ ok: status === 0, output }));
        // Windows throws at once for a file that is no program, such as a batch file.
      }).catch((error: unknown) => ({ ok: false, output: String(error) }));
      signal?.throwIfAborted();
      return outcome;
    },
  };
}
