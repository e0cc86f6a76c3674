/** A machine of any platform, whose programs are functions. */

import type { Command, Outcome, System, Workspace } from "../../src/server/system";

export type Program = (args: string[]) => Outcome | Promise<Outcome>;

export const NO_FOLDER: Workspace = { folders: [], isTrusted: true };

export function prints(output: string, ok = true): Program {
  return () => ({ ok, output });
}

export const SERVER = prints("grammar-ls 0.1.0\n");

export function python(version: string, hasVenv = true): Program {
  return prints(`python ${version} ${hasVenv ? "True" : "False"}\n`);
}

export function fakeSystem(
  platform: NodeJS.Platform,
  path: string,
  programs: Record<string, Program>,
): System & { ran: Command[]; logged: string[] } {
  const ran: Command[] = [];
  const logged: string[] = [];
  const isWindows = platform === "win32";
  return {
    platform,
    home: isWindows ? "C:\\Users\\me" : "/home/me",
    env: isWindows ? { Path: path } : { PATH: path },
    ran,
    logged,
    log: (line) => logged.push(line),
    isProgram: (file) => Promise.resolve(file in programs),
    async run(command) {
      ran.push(command);
      return (programs[command.program] ?? prints("not found", false))(command.args);
    },
  };
}
