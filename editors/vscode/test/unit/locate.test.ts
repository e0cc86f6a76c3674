import assert from "node:assert/strict";
import { test } from "node:test";
import { locate } from "../../src/server/locate";
import type { Command, System, Workspace } from "../../src/server/system";
import { fakeSystem, NO_FOLDER, prints, python, SERVER } from "../support/fakeSystem";

interface Situation {
  setting?: string;
  workspace?: Workspace;
  copy?: Command;
}

async function chosen(system: System, situation: Situation = {}): Promise<string> {
  const { setting = "", workspace = NO_FOLDER, copy } = situation;
  const command = await locate({
    system,
    workspace,
    setting,
    privateCopy: {
      find: () => Promise.resolve(copy),
      install: ({ program }) => Promise.resolve({ program: `installed by ${program}`, args: [] }),
    },
    withProgress: (work) => work({ report: () => undefined, signal: new AbortController().signal }),
  });
  return command.program;
}

test("the order is the setting, PATH, the private copy, and a new install", async () => {
  const programs = { "/own/ls": SERVER, "/a/grammar-ls": SERVER, "/b/python3": python("3.11") };
  const withServer = fakeSystem("linux", "/a:/b", programs);
  const withoutServer = fakeSystem("linux", "/b", programs);
  const copy = { program: "copy", args: [] };
  assert.equal(await chosen(withServer, { setting: "/own/ls", copy }), "/own/ls");
  assert.equal(await chosen(withServer, { setting: "  ", copy }), "/a/grammar-ls");
  assert.equal(await chosen(withoutServer, { copy }), "copy");
  assert.equal(await chosen(withoutServer), "installed by /b/python3");
});

test("a broken or foreign grammar-ls on PATH is skipped, and the log says why", async () => {
  const system = fakeSystem("linux", "/a:/b:/c", {
    "/a/grammar-ls": prints("Traceback\nModuleNotFoundError: pygls\n", false),
    "/b/grammar-ls": prints("a spelling checker 2.0\n"),
    "/c/grammar-ls": SERVER,
  });
  assert.equal(await chosen(system), "/c/grammar-ls");
  assert.deepEqual(system.logged, [
    "Skipping /a/grammar-ls, which failed to run (ModuleNotFoundError: pygls).",
    "Skipping /b/grammar-ls, which is another program than grammar-ls.",
  ]);
});

for (const [platform, setting, expected] of [
  ["linux", "~/bin/ls", "/home/me/bin/ls"],
  ["linux", "${workspaceFolder}/.venv/bin/ls", "/w/.venv/bin/ls"],
  ["darwin", ".venv/bin/ls", "/w/.venv/bin/ls"],
  ["darwin", " ls ", "/path/ls"],
  ["win32", "~\\bin\\ls", "C:\\Users\\me\\bin\\ls.exe"],
  ["win32", "${workspaceFolder}/.venv/Scripts/ls", "C:\\w\\.venv\\Scripts\\ls.exe"],
  ["win32", "D:/My Tools/ls.EXE", "D:\\My Tools\\ls.EXE"],
  ["win32", '"D:\\My Tools\\ls.exe"', "D:\\My Tools\\ls.exe"],
  ["win32", "ls", "C:\\path\\ls.exe"],
] as const) {
  test(`on ${platform}, the setting ${setting.trim()} means ${expected}`, async () => {
    const root = platform === "win32" ? "C:\\" : "/";
    const system = fakeSystem(platform, `${root}path`, { [expected]: SERVER });
    const workspace = { folders: [`${root}w`], isTrusted: true };
    assert.equal(await chosen(system, { setting, workspace }), expected);
  });
}

for (const [setting, reason] of [
  ["/missing", "does not exist or is not executable"],
  ["missing", "is not on PATH"],
  ["bin/ls", "is relative, but no folder is open"],
  ["/broken", "failed to run (no output)"],
  ["/other", "is another program than grammar-ls"],
] as const) {
  test(`a setting that ${reason} is an error, though PATH has a server`, async () => {
    const system = fakeSystem("linux", "/bin", {
      "/bin/grammar-ls": SERVER,
      "/broken": prints("", false),
      "/other": prints("Python 3.11.2\n"),
    });
    await assert.rejects(chosen(system, { setting }), {
      message:
        `grammar.server.path is "${setting}", which ${reason}. ` +
        "Correct the setting, or clear it to let the extension find or install the server.",
    });
  });
}

test("the user's relative setting runs nothing from an untrusted workspace", async () => {
  const system = fakeSystem("linux", "", { "/w/bin/ls": SERVER });
  const workspace = { folders: ["/w"], isTrusted: false };
  for (const setting of ["bin/ls", "${workspaceFolder}/bin/ls", "../w/bin/ls"]) {
    await assert.rejects(chosen(system, { setting, workspace }), /not trusted/);
  }
  assert.deepEqual(system.ran, []);
});
