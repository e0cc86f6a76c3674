import assert from "node:assert/strict";
import { tmpdir } from "node:os";
import { resolve } from "node:path";
import { test } from "node:test";
import { isCancellation } from "../../src/server/errors";
import { realSystem, thisHost } from "../../src/server/system";

const system = realSystem(thisHost(), tmpdir(), () => undefined);
const node = (script: string) => ({ program: process.execPath, args: ["-e", script] });

test("a folder, a plain file and a missing file are no programs", async () => {
  const files = [process.execPath, tmpdir(), resolve("package.json"), resolve("missing")];
  const answers = await Promise.all(files.map((file) => system.isProgram(file)));
  assert.deepEqual(answers, [true, false, false, false]);
});

test("a program that fails, or cannot start, gives an outcome", async () => {
  const failed = await system.run(node("console.error('why'); process.exitCode = 3"));
  assert.deepEqual(failed, { ok: false, output: "why\n" });
  const missing = await system.run({ program: resolve("missing"), args: [] });
  assert.equal(missing.ok, false);
  assert.match(missing.output, /ENOENT/);
});

test("a program that would never end can be cancelled", async () => {
  const cancelled = new AbortController();
  const running = system.run(node("setInterval(() => {}, 1000)"), cancelled.signal);
  cancelled.abort();
  await assert.rejects(running, isCancellation);
});
