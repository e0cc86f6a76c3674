import assert from "node:assert/strict";
import { test } from "node:test";
import { confined, findAll, isOffLimits } from "../../src/server/searchPath";
import { fakeSystem, SERVER } from "../support/fakeSystem";

const untrusted = (...folders: string[]) => ({ folders, isTrusted: false });

test("programs come in the order of PATH, each once", async () => {
  const system = fakeSystem("linux", "/b::/none:/a:/b", { "/a/x": SERVER, "/b/x": SERVER });
  assert.deepEqual(await findAll(system, "x"), ["/b/x", "/a/x"]);
});

test("Windows has Path, semicolons, quotes and .exe, and a batch file does not count", async () => {
  const system = fakeSystem("win32", 'C:\\bat;"C:\\Program Files\\x";D:\\', {
    "C:\\bat\\x.bat": SERVER,
    "C:\\Program Files\\x\\x.exe": SERVER,
    "D:\\x.exe": SERVER,
  });
  const expected = ["C:\\Program Files\\x\\x.exe", "D:\\x.exe"];
  assert.deepEqual(await findAll(system, "x"), expected);
  assert.deepEqual(await findAll(system, "x.exe"), expected);
});

test("an untrusted folder is off limits, but its neighbours are not", () => {
  const host = fakeSystem("linux", "", {});
  const files = ["/w", "/w/bin", "/w/..bin", "/x/../w/bin", "/w2/bin", "/w/../bin", "/"];
  assert.deepEqual(
    files.filter((file) => isOffLimits(host, untrusted("/other", "/w"), file)),
    files.slice(0, 4),
  );
});

test("on Windows, a folder is off limits in any case of letters, on its drive only", () => {
  const host = fakeSystem("win32", "", {});
  assert.equal(isOffLimits(host, untrusted("c:\\work"), "C:\\Work\\bin"), true);
  assert.equal(isOffLimits(host, untrusted("c:\\work"), "D:\\work\\bin"), false);
});

test("search paths lose relative entries, and those of a workspace until it is trusted", () => {
  const env = { PATH: ".:/w/bin::bin:/usr/bin", PYTHONPATH: "/w:/lib", OTHER: ".:/w" };
  const host = { platform: "linux", home: "/home/me", env } as const;
  assert.deepEqual(confined(host, untrusted("/w")).env, {
    PATH: "/usr/bin",
    PYTHONPATH: "/lib",
    OTHER: ".:/w",
  });
  assert.equal(confined(host, { folders: ["/w"], isTrusted: true }).env.PATH, "/w/bin:/usr/bin");
});

test("Windows's Path is confined too", () => {
  const host = fakeSystem("win32", ".;C:\\w\\Scripts;C:\\Python", {});
  assert.deepEqual(confined(host, untrusted("C:\\w")).env, { Path: "C:\\Python" });
});
