/** The preview's page: shows what the extension sends, and tells it what the user does. */

import type { FromPage, SavedState, ToPage } from "../src/preview/messages";
import { byId, parseHtml } from "./dom";
import { handleLinks } from "./links";
import { ParseView } from "./parseView";
import { patchChildren } from "./patch";
import { handleRepair, withRepairButton } from "./repair";
import { keepingPlace } from "./scroll";

const vscode = acquireVsCodeApi<SavedState>();
const post = (message: FromPage) => vscode.postMessage(message);
const save = (change: SavedState) => vscode.setState({ ...vscode.getState(), ...change });

const report = byId("report", HTMLElement);
const style = byId("report-style", HTMLStyleElement);
const notice = byId("notice", HTMLElement);
const input = byId("input", HTMLTextAreaElement);
const parseView = new ParseView();

function receive(message: ToPage): void {
  switch (message.kind) {
    case "report":
      if (style.textContent !== message.style) style.textContent = message.style;
      if (message.uri !== vscode.getState()?.uri) {
        save({ uri: message.uri });
        report.replaceChildren();
        window.scrollTo(0, 0);
      }
      notice.textContent = "";
      patchChildren(report, withRepairButton(parseHtml(message.content)));
      break;
    case "notice":
      notice.textContent = message.text;
      break;
    case "parse":
      if (message.input === input.value) parseView.show(message.result);
      break;
    case "parseFailed":
      if (message.input === input.value) parseView.clear(`Cannot parse: ${message.reason}`);
      break;
  }
}

window.addEventListener("message", ({ data }: MessageEvent<ToPage>) =>
  keepingPlace(report, () => receive(data)),
);
window.addEventListener("focus", () => {
  // Coming from the editor by keyboard, the user can type at once.
  if (document.activeElement === document.body && !window.scrollY) input.focus();
});
input.addEventListener("input", () => {
  save({ input: input.value });
  if (!input.value) parseView.clear();
  post({ kind: "input", input: input.value });
});
handleLinks(report, (line, character) => post({ kind: "jump", line, character }));
handleRepair(report, () => post({ kind: "repair" }));

input.value = vscode.getState()?.input ?? "";
post({ kind: "ready", input: input.value });
