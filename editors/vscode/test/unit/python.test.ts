import assert from "node:assert/strict";
import { tmpdir } from "node:os";
import { dirname } from "node:path";
import { test } from "node:test";
import { findPython } from "../../src/server/python";
import { realSystem, thisHost } from "../../src/server/system";
import { pythonProgram } from "../support/codeServer";
import { fakeSystem, NO_FOLDER, prints, python } from "../support/fakeSystem";

const APPLES_TOOLS = "/Library/Developer/CommandLineTools";

test("a Python that is too old or has no venv gives way to a later one", async () => {
  const system = fakeSystem("linux", "/usr/bin", {
    "/usr/bin/python3": python("3.9"),
    "/usr/bin/python3.13": python("3.13", false),
    "/usr/bin/python3.11": python("3.11"),
  });
  assert.deepEqual(await findPython(system, NO_FOLDER), {
    program: "/usr/bin/python3.11",
    args: ["-I"],
  });
});

test("Windows asks the launcher first", async () => {
  const system = fakeSystem("win32", "C:\\Python;C:\\Windows", {
    "C:\\Python\\python.exe": python("3.12"),
    "C:\\Windows\\py.exe": prints("python 3.13 True\r\n"),
  });
  assert.deepEqual(await findPython(system, NO_FOLDER), {
    program: "C:\\Windows\\py.exe",
    args: ["-3", "-I"],
  });
});

test("Windows's shortcut to the Store is not taken for Python", async () => {
  const system = fakeSystem("win32", "C:\\WindowsApps;C:\\Python", {
    "C:\\WindowsApps\\python3.exe": prints("Python was not found", false),
    "C:\\Python\\python.exe": python("3.12"),
  });
  assert.equal((await findPython(system, NO_FOLDER)).program, "C:\\Python\\python.exe");
});

test("macOS finds Homebrew's Python off PATH, unless it is in an untrusted workspace", async () => {
  const system = fakeSystem("darwin", "/usr/bin", {
    "/usr/bin/xcode-select": prints(`${APPLES_TOOLS}\n`),
    [`${APPLES_TOOLS}/usr/bin/python3`]: python("3.9"),
    "/usr/bin/python3": python("3.9"),
    "/opt/homebrew/bin/python3": python("3.13"),
  });
  assert.equal((await findPython(system, NO_FOLDER)).program, "/opt/homebrew/bin/python3");
  await assert.rejects(findPython(system, { folders: ["/opt"], isTrusted: false }), /is 3\.9/);
});

for (const [state, xcodeSelect] of [
  ["were never installed", prints("xcode-select: error: unable to get active directory", false)],
  ["were deleted", prints(`${APPLES_TOOLS}\n`)],
] as const) {
  test(`macOS's own python3 is not run if the developer tools ${state}`, async () => {
    const system = fakeSystem("darwin", "/usr/bin", {
      "/usr/bin/xcode-select": xcodeSelect,
      "/usr/bin/python3": () => assert.fail("this opens Apple's dialog"),
    });
    await assert.rejects(findPython(system, NO_FOLDER), /none was found.*python\.org/);
  });
}

for (const [platform, advice] of [
  ["linux", "with your package manager"],
  ["darwin", "from python.org or with Homebrew"],
  ["win32", "from python.org or the Microsoft Store"],
] as const) {
  test(`without Python on ${platform}, the message says where to get it`, async () => {
    await assert.rejects(findPython(fakeSystem(platform, "", {}), NO_FOLDER), {
      message: new RegExp(`3.11 or later, but none was found on PATH. Install it ${advice} and`),
    });
  });
}

test("a Python that is too old is named", async () => {
  const system = fakeSystem("linux", "/usr/bin", { "/usr/bin/python3": python("3.10") });
  await assert.rejects(findPython(system, NO_FOLDER), /but \/usr\/bin\/python3 is 3\.10\. Install/);
});

test("a Python without venv gets the name of the package that has it", async () => {
  const system = fakeSystem("linux", "/usr/bin", {
    "/usr/bin/python3": python("3.10"),
    "/usr/bin/python3.12": python("3.12", false),
  });
  await assert.rejects(findPython(system, NO_FOLDER), /apt install python3\.12-venv/);
});

test("a real Python understands the probe", async () => {
  const folder = dirname(pythonProgram());
  const system = realSystem({ ...thisHost(), env: { PATH: folder } }, tmpdir(), () => undefined);
  assert.equal(dirname((await findPython(system, NO_FOLDER)).program), folder);
});
