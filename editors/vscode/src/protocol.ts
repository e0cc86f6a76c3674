/** The parts of the `grammar/*` requests that the extension uses. See `docs/protocol.md`. */

import type { View } from "./preview/views";

interface About {
  textDocument: { uri: string };
}

export interface Position {
  line: number;
  character: number;
}

export interface Status {
  ll1: boolean;
  verdict: string;
  notation: string;
  summary: string;
}

/** A button in a view sets any of these, and unsets one by null. */
export interface Choices {
  view: View;
  position?: Position;
  width?: number;
  page?: number | null;
  problems?: number | null;
  why?: { rule: string; token: string } | null;
  method?: string;
  root?: number | null;
  states?: number[] | null;
  kernels?: boolean | null;
}

export interface ParseChoices {
  input: string;
  method: string;
  view: "tree" | "derivation" | "rightmost";
}

export interface Export {
  what:
    | "sets"
    | "rounds"
    | "table"
    | "diagram"
    | "automaton"
    | "conflict"
    | "trace"
    | ParseChoices["view"];
  format: "svg" | "latex" | "dot";
  method?: string;
  rule?: string;
  input?: string;
  tree?: number;
  folded?: number[];
  chains?: boolean;
}

export interface Parse {
  accepted: boolean;
  ambiguous: boolean;
  message: string;
  notes: string[];
  /** The derivations, as HTML. */
  content: string;
  trees: string[];
  /** For each step the nodes that it is about, and for each node the step that makes it. */
  marks: { current: number[][]; made: number[] } | null;
  trace: { stack: string; input: string; action: string }[];
}

export interface Fix {
  version: number;
  content: string;
  edits: { range: { start: Position; end: Position }; newText: string }[];
  ll1: boolean;
  notes: string[];
  steps: { title: string; before: string[]; after: string[] }[];
}

/** Each method's parameters and result. */
export interface Requests {
  "grammar/status": [About, Status];
  "grammar/parse": [About & ParseChoices & { format: "html" }, Parse];
  "grammar/fix": [About & { workDoneToken: string }, Fix];
  "grammar/convert": [About & { text: string }, { content: string; notes: string[] }];
  "grammar/generate": [
    About & { language: string },
    { content: string; notes: string[]; warnings: string[] },
  ];
  "grammar/view": [
    About & Choices & { title: string; quick: boolean },
    { content: string; style: string; partial: boolean },
  ];
  "grammar/symbols": [
    About & { position?: Position },
    { rules: string[]; terminals: string[]; current: string | null },
  ];
  "grammar/export": [About & Export, { content: string }];
  "grammar/explain": [{ code?: string }, { content: string; codes: string[] }];
}
