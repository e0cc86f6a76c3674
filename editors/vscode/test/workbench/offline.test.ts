import assert from "node:assert/strict";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { devNull } from "node:os";
import { pythonProgram } from "../support/codeServer";
import { eventually } from "../support/eventually";
import { EXPRESSIONS, suite } from "../support/suite";
import { expectText } from "../support/workbench";

// The real pip, with a package index of the test's own: it never answers, or it hangs up.
let hangsUp = false;
let connections = 0;
const index = createServer((socket) => {
  connections++;
  socket.on("error", () => undefined).unref();
  if (hangsUp) socket.destroy();
}).unref();

const { bench, scenario } = suite({
  files: { "sums.grammar": EXPRESSIONS },
  programs: { python3: pythonProgram() },
  async variables() {
    await once(index.listen(0, "127.0.0.1"), "listening");
    const inherited = Object.keys(process.env).filter((name) => /^pip_|_proxy$/i.test(name));
    return {
      ...Object.fromEntries(inherited.map((name) => [name, undefined])),
      PIP_CONFIG_FILE: devNull,
      PIP_INDEX_URL: `http://127.0.0.1:${(index.address() as AddressInfo).port}/`,
      PIP_TIMEOUT: "3600",
    };
  },
});

scenario("an install that hangs can be cancelled, and leaves nothing behind", async () => {
  await eventually(() => assert.notEqual(connections, 0));
  await bench.notification("downloading its dependencies").getByText("Cancel").click();
  await expectText(bench.status, /not running/);
  assert.deepEqual(readdirSync(bench.storage), []);
});

scenario("without a network, the message says what to check", async () => {
  hangsUp = true;
  await bench.status.click();
  await expectText(bench.notification("could not download"), /Check the network connection/);
  assert.deepEqual(readdirSync(bench.storage), []);
});
