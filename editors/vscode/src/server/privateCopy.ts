/**
 * The server that the extension installs for itself from the wheel that it carries.
 *
 * Each attempt has a folder of its own, named after the wheel's hash, and writes a marker last.
 * So two windows can install at once, and an interrupted attempt is never taken for a copy.
 */

import { createHash } from "node:crypto";
import * as fs from "node:fs/promises";
import { join } from "node:path";
import { lastLine, SetupError } from "./errors";
import { type Command, type Host, pathsOf, type System, withArgs } from "./system";

const PREFIX = "env-";
const MARKER = "installed";
/** A window that is still open may be running an older copy, so it is not removed at once. */
const KEEP_MILLISECONDS = 7 * 24 * 60 * 60 * 1000;
const DOWNLOAD_FAILED =
  /No matching distribution|Could not fetch URL|(Connection|Proxy|SSL|Timeout)Error|timed out/;

export interface Progress {
  report(message: string): void;
  signal: AbortSignal;
}

export function pythonIn(host: Host, folder: string): Command {
  const parts = host.platform === "win32" ? ["Scripts", "python.exe"] : ["bin", "python"];
  return { program: pathsOf(host).join(folder, ...parts), args: ["-I"] };
}

export class PrivateCopy {
  constructor(
    private readonly system: System,
    private readonly storage: string,
    private readonly wheelFolder: string,
  ) {}

  /** A finished copy of this wheel that still runs. Its Python may have been removed since. */
  async find(): Promise<Command | undefined> {
    const { prefix } = await this.wheel();
    for (const name of await fs.readdir(this.storage)) {
      const folder = join(this.storage, name);
      if (!name.startsWith(prefix) || !(await exists(join(folder, MARKER)))) continue;
      if ((await this.system.run(withArgs(this.serverIn(folder), "--version"))).ok) {
        await fs.utimes(folder, new Date(), new Date());
        await this.removeUnused();
        return this.serverIn(folder);
      }
    }
    return undefined;
  }

  async install(python: Command, progress: Progress): Promise<Command> {
    const { file, prefix } = await this.wheel();
    const folder = await fs.mkdtemp(join(this.storage, prefix));
    const step = async (title: string, command: Command, explain: (output: string) => string) => {
      progress.report(title);
      const { ok, output } = await this.system.run(command, progress.signal);
      if (!ok) throw new SetupError(explain(output));
    };
    const failed = (what: string) => (output: string) =>
      `grammar-ls could not ${what} (${lastLine(output)}). See the log and try again, ` +
      "or install grammar-ls yourself and set grammar.server.path.";
    try {
      await step(
        "creating a Python environment",
        withArgs(python, "-m", "venv", folder),
        failed("create its Python environment"),
      );
      // A user's pip configuration may ask for `--user`, which fails in a virtual environment.
      const pip = [
        "-m",
        "pip",
        "install",
        "--no-input",
        "--no-user",
        "--disable-pip-version-check",
      ];
      await step(
        "downloading its dependencies",
        withArgs(pythonIn(this.system, folder), ...pip, "--retries=2", file),
        (output) =>
          DOWNLOAD_FAILED.test(output)
            ? "grammar-ls could not download its dependencies, which it needs to do once. " +
              "Check the network connection and pip's proxy and index settings, then try again."
            : failed("install itself")(output),
      );
      await step(
        "checking the server",
        withArgs(this.serverIn(folder), "--version"),
        failed("run the server that it installed"),
      );
      await fs.writeFile(join(folder, MARKER), "");
    } catch (error) {
      await this.remove(folder);
      throw error;
    }
    return this.serverIn(folder);
  }

  private serverIn(folder: string): Command {
    return withArgs(pythonIn(this.system, folder), "-m", "grammar_ls");
  }

  private async wheel(): Promise<{ file: string; prefix: string }> {
    const names = await fs.readdir(this.wheelFolder).catch(() => []);
    const name = names.find((candidate) => candidate.endsWith(".whl"));
    if (!name) {
      throw new SetupError(
        'This build of the extension carries no server. Build it with "npm run package", ' +
          "or set grammar.server.path.",
      );
    }
    const file = join(this.wheelFolder, name);
    const hash = createHash("sha256").update(await fs.readFile(file));
    return { file, prefix: `${PREFIX}${hash.digest("hex").slice(0, 10)}-` };
  }

  private async removeUnused(): Promise<void> {
    for (const name of await fs.readdir(this.storage)) {
      const folder = join(this.storage, name);
      const used = (await fs.stat(folder).catch(() => undefined))?.mtimeMs ?? Infinity;
      if (name.startsWith(PREFIX) && used < Date.now() - KEEP_MILLISECONDS) {
        await this.remove(folder);
      }
    }
  }

  private async remove(folder: string): Promise<void> {
    await fs.rm(folder, { recursive: true, force: true, maxRetries: 3 }).catch((error: unknown) => {
      this.system.log(`Could not remove ${folder}: ${String(error)}`);
    });
  }
}

function exists(file: string): Promise<boolean> {
  return fs.access(file).then(
    () => true,
    () => false,
  );
}
