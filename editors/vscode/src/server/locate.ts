/** Chooses the server: the setting, else a program on PATH, else the private copy. */

import { lastLine, SetupError } from "./errors";
import type { PrivateCopy, Progress } from "./privateCopy";
import { findPython } from "./python";
import { asProgram, findAll, isOffLimits } from "./searchPath";
import { type Command, pathsOf, type System, type Workspace } from "./system";

export interface Lookup {
  system: System;
  workspace: Workspace;
  /** The value of `grammar.server.path`. */
  setting: string;
  privateCopy: Pick<PrivateCopy, "find" | "install">;
  withProgress: (work: (progress: Progress) => Promise<Command>) => Promise<Command>;
}

export async function locate(lookup: Lookup): Promise<Command> {
  const { system, workspace, setting, privateCopy, withProgress } = lookup;
  if (setting.trim()) return configured(system, workspace, setting.trim());
  for (const program of await findAll(system, "grammar-ls")) {
    const fault = await faultOf(system, program);
    if (!fault) return { program, args: [] };
    system.log(`Skipping ${program}, which ${fault}.`);
  }
  const installed = await privateCopy.find();
  if (installed) return installed;
  const python = await findPython(system, workspace);
  return withProgress((progress) => privateCopy.install(python, progress));
}

async function faultOf(system: System, program: string): Promise<string | undefined> {
  const { ok, output } = await system.run({ program, args: ["--version"] });
  if (!ok) return `failed to run (${lastLine(output)})`;
  return /^grammar-ls \d/m.test(output) ? undefined : "is another program than grammar-ls";
}

async function configured(system: System, workspace: Workspace, setting: string): Promise<Command> {
  const refuse = (reason: string) =>
    new SetupError(
      `grammar.server.path is "${setting}", which ${reason}. ` +
        "Correct the setting, or clear it to let the extension find or install the server.",
    );
  const paths = pathsOf(system);
  let file = setting
    .replace(/^"(.*)"$/, "$1") // Windows's "Copy as path" adds quotes.
    .replace(/^~(?=[\\/])/, () => system.home)
    .replace(/^\$\{workspaceFolder\}/, ".");
  if (paths.basename(file) === file) {
    const [found] = await findAll(system, file);
    if (!found) throw refuse("is not on PATH");
    file = found;
  } else if (!paths.isAbsolute(file)) {
    const [folder] = workspace.folders;
    if (!folder) throw refuse("is relative, but no folder is open");
    file = paths.resolve(folder, file);
    if (isOffLimits(system, workspace, folder)) {
      throw refuse("is relative to a workspace that is not trusted");
    }
  }
  const program = asProgram(system, paths.normalize(file));
  if (!(await system.isProgram(program))) throw refuse("does not exist or is not executable");
  const fault = await faultOf(system, program);
  if (fault) throw refuse(fault);
  return { program, args: [] };
}
