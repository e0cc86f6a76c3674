/** Waiting for a condition. The limit only ends a test that would otherwise hang. */

import { setTimeout } from "node:timers/promises";

export const PATIENCE = Number(process.env.PATIENCE_SECONDS ?? 120) * 1000;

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

/** Repeats an action that has to start afresh. Each attempt may wait twice as long as the last. */
export function retrying(attempt: (timeout: number) => Promise<void>): Promise<void> {
  let timeout = 1000;
  return eventually(() => attempt((timeout *= 2)));
}
