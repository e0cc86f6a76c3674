/** Waiting for a condition. The limit only ends a test that would otherwise hang. */

import { setTimeout } from "node:timers/promises";

export const PATIENCE = Number(process.env.PATIENCE_SECONDS ?? 60) * 1000;

/** Repeats `check` until it stops throwing. */
export async function eventually<T>(check: () => T | Promise<T>, patience = PATIENCE): Promise<T> {
  const deadline = Date.now() + patience;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(50);
    }
  }
}
