/** What the extension and the preview's page say to each other. */

import type { Choices, Export, Parse, ParseChoices, Position } from "../protocol";

export type ToPage =
  | { kind: "report"; uri: string; view: Choices["view"]; content: string; style: string }
  /** Why there is no current report. The last one stays, dimmed. */
  | { kind: "notice"; text: string }
  /** The grammar has changed under something that is only worked out on request. */
  | { kind: "stale"; part: "report" | "parse" }
  | { kind: "cursor"; uri: string; position: Position }
  | Wish
  | { kind: "parse"; input: string; result: Parse }
  | { kind: "parseFailed"; input: string; reason: string };

/** What a command wants the page to show. */
export type Wish =
  | { kind: "show"; choices: Partial<Choices> }
  | { kind: "showParse"; choices: Partial<ParseChoices> };

export type FromPage =
  | { kind: "ready"; choices: Choices; parse: ParseChoices }
  /** `isAsked` is false if only the cursor or the pane's width has changed. */
  | { kind: "choose"; choices: Choices; isAsked: boolean }
  | { kind: "parse"; parse: ParseChoices }
  | { kind: "save"; file: Export }
  | { kind: "repair" }
  | { kind: "jump"; line: number; character: number };

/** What survives a reload of the window. */
export interface SavedState {
  uri?: string;
  input?: string;
  view?: Choices["view"];
  follows?: boolean;
}
