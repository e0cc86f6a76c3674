import assert from "node:assert/strict";
import { test, type TestContext } from "node:test";
import { Latest } from "../../src/latest";

function setUp(t: TestContext) {
  t.mock.timers.enable({ apis: ["setTimeout"] });
  const runs: AbortSignal[] = [];
  const latest = new Latest((signal) => Promise.resolve(void runs.push(signal)), 100);
  return { latest, aborted: () => runs.map((signal) => signal.aborted) };
}

test("a burst is one run", (t) => {
  const { latest, aborted } = setUp(t);
  for (let i = 0; i < 5; i++) {
    latest.schedule();
    t.mock.timers.tick(99);
  }
  assert.deepEqual(aborted(), []);
  t.mock.timers.tick(1000);
  assert.deepEqual(aborted(), [false]);
});

test("a new request aborts the run before it, and cancelling stops both", (t) => {
  const { latest, aborted } = setUp(t);
  latest.schedule();
  t.mock.timers.tick(100);
  latest.schedule();
  assert.deepEqual(aborted(), [true]);
  latest.cancel();
  t.mock.timers.tick(1000);
  assert.deepEqual(aborted(), [true]);
});
