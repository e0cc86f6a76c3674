/** Finds a Python that can hold the private copy of the server. */

import { SetupError } from "./errors";
import { findAll, isOffLimits, pathFolders } from "./searchPath";
import { type Command, type System, withArgs, type Workspace } from "./system";

const OLDEST_MINOR = 11;
const NAMES = ["python3", "python", ...[15, 14, 13, 12, 11].map((minor) => `python3.${minor}`)];

/** An application started from the Dock may not have these on its PATH. */
const MAC_FOLDERS = [
  "/opt/homebrew/bin",
  "/usr/local/bin",
  "/Library/Frameworks/Python.framework/Versions/Current/bin",
];

/** Debian ships `venv` without the `ensurepip` that it needs. */
const PROBE =
  "import sys, importlib.util as u; print('python', '%d.%d' % sys.version_info[:2], " +
  "all(map(u.find_spec, ['venv', 'ensurepip'])))";

const APPLES_PYTHON = "/usr/bin/python3";

/** Without the developer tools, Apple's `python3` only opens a dialog that offers them. */
async function opensInstaller(system: System, program: string): Promise<boolean> {
  if (system.platform !== "darwin" || program !== APPLES_PYTHON) return false;
  const tools = await system.run({ program: "/usr/bin/xcode-select", args: ["--print-path"] });
  // The folder that it names may have been deleted.
  return !tools.ok || !(await system.isProgram(tools.output.trim() + APPLES_PYTHON));
}

async function* candidates(system: System, workspace: Workspace): AsyncGenerator<Command> {
  const usual = system.platform === "darwin" ? MAC_FOLDERS : [];
  const folders = [
    ...pathFolders(system),
    ...usual.filter((folder) => !isOffLimits(system, workspace, folder)),
  ];
  if (system.platform === "win32") {
    for (const program of await findAll(system, "py")) yield { program, args: ["-3"] };
  }
  for (const name of NAMES) {
    for (const program of await findAll(system, name, folders)) {
      if (!(await opensInstaller(system, program))) yield { program, args: [] };
    }
  }
}

function howToInstall(system: System): string {
  const how =
    system.platform === "win32"
      ? "from python.org or the Microsoft Store"
      : system.platform === "darwin"
        ? "from python.org or with Homebrew"
        : "with your package manager";
  return `Install it ${how} and restart VS Code, or set grammar.server.path to a grammar-ls program.`;
}

/** The command includes `-I`, so that no module comes from the current folder or PYTHONPATH. */
export async function findPython(system: System, workspace: Workspace): Promise<Command> {
  let tooOld, withoutVenv;
  for await (const candidate of candidates(system, workspace)) {
    const python = withArgs(candidate, "-I");
    const { output } = await system.run(withArgs(python, "-c", PROBE));
    const [, minor, hasVenv] = /^python 3\.(\d+) (True|False)/m.exec(output) ?? [];
    if (!minor) continue;
    if (Number(minor) < OLDEST_MINOR) {
      tooOld ??= `${python.program} is 3.${minor}`;
    } else if (hasVenv === "True") {
      return python;
    } else {
      withoutVenv ??=
        `${python.program} lacks the venv module, which grammar-ls needs to install itself. ` +
        `On Debian or Ubuntu, run "sudo apt install python3.${minor}-venv", then try again.`;
    }
  }
  const found = tooOld ?? "none was found on PATH";
  throw new SetupError(
    withoutVenv ??
      `grammar-ls needs Python 3.${OLDEST_MINOR} or later, but ${found}. ${howToInstall(system)}`,
  );
}
