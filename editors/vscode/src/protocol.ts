/** The parts of the `grammar/*` requests that the extension uses. See `docs/protocol.md`. */

interface About {
  textDocument: { uri: string };
}

interface Position {
  line: number;
  character: number;
}

export interface Status {
  ll1: boolean;
  verdict: string;
  notation: string;
  summary: string;
}

export interface Parse {
  accepted: boolean;
  ambiguous: boolean;
  message: string;
  trees: string[];
  trace: { stack: string; input: string; action: string }[];
}

export interface Fix {
  version: number;
  content: string;
  edits: { range: { start: Position; end: Position }; newText: string }[];
  ll1: boolean;
  notes: string[];
}

/** Each method's parameters and result. */
export interface Requests {
  "grammar/status": [About, Status];
  "grammar/parse": [About & { input: string }, Parse];
  "grammar/fix": [About & { workDoneToken: string }, Fix];
  "grammar/convert": [About & { text: string }, { content: string; notes: string[] }];
  "grammar/generate": [
    About & { language: string },
    { content: string; notes: string[]; warnings: string[] },
  ];
  "grammar/report": [About & { title: string; fragment: true }, { content: string; style: string }];
  "grammar/explain": [{ code?: string }, { content: string; codes: string[] }];
}
