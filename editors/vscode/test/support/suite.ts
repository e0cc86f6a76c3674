/** One workbench for the tests of a file. A failure leaves a screenshot in `build/failures`. */

import { after, before, test } from "node:test";
import { type Setup, Workbench } from "./workbench";

export function suite(setup: Setup) {
  const bench = new Workbench();
  before(() => bench.start(setup));
  after(() => bench.stop());

  function scenario(name: string, run: () => Promise<void>): void {
    test(name, async () => {
      try {
        await run();
      } catch (error) {
        await bench.page.screenshot({ path: `build/failures/${name.replace(/\W+/g, "-")}.png` });
        throw error;
      }
    });
  }
  return { bench, scenario };
}

export const EXPRESSIONS = "E -> E + T | T\nT -> ( E ) | id\n";
export const REPAIRED = "E -> T E'\nE' -> + T E' | ε\nT -> ( E ) | id\n";
