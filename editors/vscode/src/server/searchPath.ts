/** Finds programs on PATH, in a way that a workspace cannot steer unless it is trusted. */

import { type Host, pathsOf, type System, type Workspace } from "./system";

const SEARCH_PATHS = ["PATH", "PYTHONPATH"];

/** Windows spells the variable `Path`, and ignores case. */
function canonical(host: Host, variable: string): string {
  return host.platform === "win32" ? variable.toUpperCase() : variable;
}

function entries(host: Host, list = ""): string[] {
  return list.split(pathsOf(host).delimiter).map((entry) => entry.replace(/^"(.*)"$/, "$1"));
}

export function isOffLimits(host: Host, workspace: Workspace, file: string): boolean {
  const paths = pathsOf(host);
  const holds = (folder: string) => {
    const way = paths.relative(folder, file);
    return way.split(paths.sep)[0] !== ".." && !paths.isAbsolute(way);
  };
  return !workspace.isTrusted && workspace.folders.some(holds);
}

/** The host without search-path entries that are relative, or lie in an untrusted workspace. */
export function confined(host: Host, workspace: Workspace): Host {
  const paths = pathsOf(host);
  const env = { ...host.env };
  for (const [variable, list] of Object.entries(env)) {
    if (SEARCH_PATHS.includes(canonical(host, variable))) {
      env[variable] = entries(host, list)
        .filter((entry) => paths.isAbsolute(entry) && !isOffLimits(host, workspace, entry))
        .join(paths.delimiter);
    }
  }
  return { ...host, env };
}

export function pathFolders(host: Host): string[] {
  const list = Object.entries(host.env).find(([name]) => canonical(host, name) === "PATH")?.[1];
  return entries(host, list).filter(Boolean);
}

/** On Windows only an `.exe` counts, since a batch file would need a shell. */
export function asProgram(host: Host, file: string): string {
  return host.platform === "win32" && !/\.exe$/i.test(file) ? `${file}.exe` : file;
}

/** Every program of that name, in the order of the folders. */
export async function findAll(
  system: System,
  name: string,
  folders = pathFolders(system),
): Promise<string[]> {
  const files = [...new Set(folders)].map((f) => pathsOf(system).join(f, asProgram(system, name)));
  const exists = await Promise.all(files.map((file) => system.isProgram(file)));
  return files.filter((_, i) => exists[i]);
}
