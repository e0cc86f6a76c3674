/** The preview's page: shows what the extension sends, and tells it what the user does. */

import type { FromPage, SavedState, ToPage } from "../src/preview/messages";
import type { Choices, Export, Position } from "../src/protocol";
import { handleControls } from "./controls";
import { byId } from "./dom";
import { handleLinks } from "./links";
import { ParseView } from "./parseView";
import { handleRepair } from "./repair";
import { ReportView } from "./reportView";
import { keepingPlace } from "./scroll";
import { Tabs } from "./tabs";

/** What the page's margins take of its width, and the most that they leave. */
const [MARGINS, WIDEST] = [60, 1140];
/** Choices that hold for one view of one version of the grammar. */
const FRESH = { page: null, problems: null, why: null, root: null, states: null } as const;

const vscode = acquireVsCodeApi<SavedState>();
const post = (message: FromPage) => vscode.postMessage(message);
const remember = (change: SavedState) => vscode.setState({ ...vscode.getState(), ...change });
const save = (file: Export) => post({ kind: "save", file });
const width = () => Math.max(0, Math.min(WIDEST, window.innerWidth - MARGINS));

const follow = byId("follow", HTMLInputElement);
const report = new ReportView();
const tabs = new Tabs((view) => choose({ ...FRESH, view }));
const parseView = new ParseView((parse) => {
  remember({ input: parse.input });
  post({ kind: "parse", parse });
}, save);
let choices: Choices = { view: vscode.getState()?.view ?? "overview", width: width() };
let cursor: Position | undefined;

function choose(change: Partial<Choices>, isAsked = true): void {
  choices = { ...choices, ...change };
  showChoices();
  if (isAsked) report.expectAnswer();
  post({ kind: "choose", choices, isAsked });
}

function showChoices(): void {
  remember({ view: choices.view });
  tabs.select(choices.view);
  byId("parse", HTMLElement).hidden = choices.view !== "overview";
}

function moveCursor(uri: string, position: Position): void {
  cursor = position;
  if (uri !== vscode.getState()?.uri) {
    remember({ uri });
    choose({ ...FRESH, kernels: null, position }, false);
  } else if (follow.checked && position.line !== choices.position?.line) {
    choose({ position, page: null }, false);
  }
}

function receive(message: ToPage): void {
  const isCurrent = "input" in message && message.input === parseView.input.value;
  switch (message.kind) {
    case "report":
      if (message.view === choices.view) report.show(message, tabs.height);
      break;
    case "notice":
      report.say(message.text);
      break;
    case "stale":
      if (message.part === "parse") parseView.showStale();
      else report.showStale(() => choose(FRESH));
      break;
    case "cursor":
      moveCursor(message.uri, message.position);
      break;
    case "show":
      choose({ ...FRESH, ...message.choices });
      break;
    case "showParse":
      choose({ ...FRESH, view: "overview" });
      parseView.choose(message.choices);
      parseView.input.focus();
      break;
    case "parse":
      if (isCurrent) keepingPlace(report.root, () => parseView.show(message.result));
      break;
    case "parseFailed":
      if (isCurrent)
        keepingPlace(report.root, () => parseView.clear(`Cannot parse: ${message.reason}`));
      break;
  }
}

window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => receive(data));
window.addEventListener("focus", () => {
  // Coming from the editor by keyboard, the user can type at once.
  if (document.activeElement === document.body && !window.scrollY) parseView.input.focus();
});
window.addEventListener("resize", () => {
  if (width() !== choices.width) choose({ width: width() }, false);
});
follow.addEventListener("change", () => {
  remember({ follows: follow.checked });
  if (follow.checked) choose({ position: cursor, page: null }, false);
});
handleLinks(report.root, (line, character) => post({ kind: "jump", line, character }));
handleControls(report.root, choose, save);
handleRepair(report.root, () => post({ kind: "repair" }));

follow.checked = vscode.getState()?.follows ?? true;
parseView.input.value = vscode.getState()?.input ?? "";
showChoices();
post({ kind: "ready", choices, parse: parseView.choices });
