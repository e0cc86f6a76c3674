/** What stands under the input box: the outcome, the trees and the trace. */

import type { Parse } from "../src/protocol";
import { byId, parseHtml } from "./dom";
import { patchChildren } from "./patch";
import { Trace } from "./trace";

export class ParseView {
  private readonly outcome = byId("outcome", HTMLElement);
  private readonly trees = byId("trees", HTMLElement);
  private readonly trace = new Trace();

  show(result: Parse): void {
    this.say(result.message, result.ambiguous ? "ambiguous" : result.accepted ? "fine" : "failed");
    const boxes = result.trees.map(
      (tree, i) => `<div tabindex="0" role="group" aria-label="Parse tree ${i + 1}">${tree}</div>`,
    );
    patchChildren(this.trees, parseHtml(boxes.join("")));
    this.trace.show(result.trace, this.trees.firstElementChild);
  }

  clear(reason = ""): void {
    this.say(reason, "failed");
    this.trees.replaceChildren();
    this.trace.show([]);
  }

  /** Messages have the user's text between backticks, unless that text has one itself. */
  private say(message: string, kind: string): void {
    const parts = message.split("`");
    this.outcome.className = kind;
    this.outcome.replaceChildren(
      ...(parts.length % 2 ? parts : [message]).map((textContent, i) =>
        i % 2 ? Object.assign(document.createElement("code"), { textContent }) : textContent,
      ),
    );
  }
}
