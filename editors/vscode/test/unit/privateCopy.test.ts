import assert from "node:assert/strict";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test, type TestContext } from "node:test";
import { PrivateCopy, pythonIn } from "../../src/server/privateCopy";
import type { Command } from "../../src/server/system";
import { fakeSystem } from "../support/fakeSystem";

const PYTHON = { program: "/usr/bin/python3", args: ["-I"] };

/** Real folders, and a Python whose module `failing` prints `output` and fails. */
function setUp(t: TestContext) {
  const root = fs.mkdtempSync(join(tmpdir(), "grammar-ls-"));
  t.after(() => fs.rmSync(root, { recursive: true }));
  const [storage, wheels] = [join(root, "storage"), join(root, "wheels")];
  for (const folder of [storage, wheels]) fs.mkdirSync(folder);
  const wheel = join(wheels, "grammar_ls.whl");
  fs.writeFileSync(wheel, "first");
  const machine = { failing: "", output: "", ran: [] as Command[], reported: [] as string[] };
  const system = {
    ...fakeSystem("linux", "", {}),
    run(command: Command, signal?: AbortSignal) {
      signal?.throwIfAborted();
      machine.ran.push(command);
      const ok = !command.args.includes(machine.failing);
      return Promise.resolve({ ok, output: machine.output });
    },
  };
  const copy = new PrivateCopy(system, storage, wheels);
  const install = (signal = new AbortController().signal) =>
    copy.install(PYTHON, { report: (message) => machine.reported.push(message), signal });
  return { copy, install, machine, wheel, storage, folders: () => fs.readdirSync(storage) };
}

test("an environment's Python is under Scripts on Windows, and under bin elsewhere", () => {
  const windows = pythonIn(fakeSystem("win32", "", {}), "C:\\env");
  assert.equal(windows.program, "C:\\env\\Scripts\\python.exe");
  assert.equal(pythonIn(fakeSystem("darwin", "", {}), "/env").program, "/env/bin/python");
});

test("an install reports each step, isolates Python, and is found afterwards", async (t) => {
  const { copy, install, machine, wheel } = setUp(t);
  assert.equal(await copy.find(), undefined);
  const server = await install();
  assert.deepEqual(
    machine.ran.map(({ args }) => args.slice(0, 3).join(" ")),
    ["-I -m venv", "-I -m pip", "-I -m grammar_ls"],
  );
  assert.equal(machine.ran[1]?.args.at(-1), wheel);
  assert.equal(machine.reported.length, 3);
  assert.deepEqual(await copy.find(), server);
});

test("a copy of another wheel is not used", async (t) => {
  const { copy, install, wheel } = setUp(t);
  await install();
  fs.writeFileSync(wheel, "second");
  assert.equal(await copy.find(), undefined);
});

test("a copy that no longer runs is not used", async (t) => {
  const { copy, install, machine } = setUp(t);
  await install();
  machine.failing = "grammar_ls";
  assert.equal(await copy.find(), undefined);
});

test("an install that was interrupted is not used", async (t) => {
  const { copy, install, storage, folders } = setUp(t);
  await install();
  fs.rmSync(join(storage, folders()[0] ?? "", "installed"));
  assert.equal(await copy.find(), undefined);
});

test("two windows can install at once", async (t) => {
  const { install } = setUp(t);
  const [first, second] = await Promise.all([install(), install()]);
  assert.notEqual(first.program, second.program);
});

test("only copies that have long been unused are removed", async (t) => {
  const { copy, install, storage, folders } = setUp(t);
  await install();
  const [current = ""] = folders();
  for (const name of ["env-old", "env-recent", "other"]) fs.mkdirSync(join(storage, name));
  for (const name of [current, "env-old", "other"]) fs.utimesSync(join(storage, name), 0, 0);
  await copy.find();
  assert.deepEqual(folders().sort(), [current, "env-recent", "other"].sort());
});

for (const [failing, output, expected] of [
  ["venv", "Error: Permission denied.\n", /create its Python environment \(Error: Permission/],
  ["pip", "ERROR: No matching distribution found for click\n", /Check the network connection/],
  ["pip", "OSError: No space left on device\n", /install itself \(OSError: No space.*See the log/],
  ["grammar_ls", "Traceback\r\nImportError: x\r\n", /that it installed \(ImportError: x\)/],
] as const) {
  test(`when ${failing} says ${JSON.stringify(output)}, nothing is left behind`, async (t) => {
    const { install, machine, folders } = setUp(t);
    Object.assign(machine, { failing, output });
    await assert.rejects(install(), expected);
    assert.deepEqual(folders(), []);
  });
}

test("a cancelled install leaves nothing behind", async (t) => {
  const { install, folders } = setUp(t);
  await assert.rejects(install(AbortSignal.abort()), { name: "AbortError" });
  assert.deepEqual(folders(), []);
});

test("a build without a wheel says how to get one", async (t) => {
  const { copy, wheel } = setUp(t);
  fs.rmSync(wheel);
  await assert.rejects(copy.find(), /carries no server.*npm run package/);
});
