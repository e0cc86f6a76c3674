/** What the extension and the preview's page say to each other. */

import type { Parse } from "../protocol";

export type ToPage =
  | { kind: "report"; uri: string; content: string; style: string }
  /** Why there is no current report. The last one stays, dimmed. */
  | { kind: "notice"; text: string }
  | { kind: "parse"; input: string; result: Parse }
  | { kind: "parseFailed"; input: string; reason: string };

export type FromPage =
  | { kind: "ready"; input: string }
  | { kind: "input"; input: string }
  | { kind: "repair" }
  | { kind: "jump"; line: number; character: number };

/** What survives a reload of the window. */
export interface SavedState {
  uri?: string;
  input?: string;
}
