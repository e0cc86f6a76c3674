/** The preview's tabs. Only those that are live follow each edit. */

export const VIEWS = {
  overview: { title: "Overview", isLive: true },
  sets: { title: "Sets", isLive: true },
  table: { title: "Table", isLive: true },
  diagrams: { title: "Diagrams", isLive: true },
  rounds: { title: "Rounds", isLive: false },
  classes: { title: "Classes", isLive: false },
  "lr-conflicts": { title: "LR conflicts", isLive: false },
  "lr-table": { title: "LR table", isLive: false },
  automaton: { title: "Automaton", isLive: false },
} as const;

export type View = keyof typeof VIEWS;

export const LR_METHODS = { lr0: "LR(0)", slr: "SLR(1)", lalr: "LALR(1)", lr1: "LR(1)" } as const;
