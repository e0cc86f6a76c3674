/** Errors that reach the user. */

/** Why there is no server. The message says what to do about it. */
export class SetupError extends Error {}

const REQUEST_CANCELLED = -32800;

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Messages quote the file, and a notification would make a link of `[a](command:b)`. */
export function inert(message: string): string {
  return message.replaceAll("](", "] (");
}

export function isCancellation(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return error.name === "AbortError" || ("code" in error && error.code === REQUEST_CANCELLED);
}

/** A program's last word on why it failed. */
export function lastLine(output: string): string {
  return (
    (output.trim().split(/\r?\n/).at(-1) ?? "").slice(0, 200).replace(/\.$/, "") || "no output"
  );
}
