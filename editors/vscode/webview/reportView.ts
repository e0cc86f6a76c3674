/** The view that the server has made, and the notice above it. */

import { startViewers } from "../../../grammar_ls/report/templates/viewer.js";
import type { ToPage } from "../src/preview/messages";
import { markState } from "./controls";
import { againButton, byId, parseHtml } from "./dom";
import { patchChildren } from "./patch";
import { withRepairButton } from "./repair";
import { bringIntoView, keepingPlace } from "./scroll";

const PATIENCE_MILLISECONDS = 300;

export class ReportView {
  readonly root = byId("report", HTMLElement);
  private readonly style = byId("report-style", HTMLStyleElement);
  private readonly notice = byId("notice", HTMLElement);
  /** The grammar and the view that are on the page. */
  private subject = "";
  /** What was last scrolled to. The reader may then scroll away from it. */
  private followed = "";
  private waiting?: number;

  /** `covered` is the height of what sticks to the top of the window. */
  show(report: ToPage & { kind: "report" }, covered: number): void {
    if (this.style.textContent !== report.style) this.style.textContent = report.style;
    if (this.subject !== `${report.uri} ${report.view}`) {
      this.subject = `${report.uri} ${report.view}`;
      this.followed = "";
      this.root.replaceChildren();
      window.scrollTo(0, 0);
    }
    keepingPlace(this.root, () => {
      this.say("");
      patchChildren(this.root, withRepairButton(parseHtml(report.content)));
      startViewers(this.root);
    });
    const focus = this.root.querySelector<HTMLElement>("[data-focus]")?.dataset.focus;
    const current = this.root.querySelector("[data-current]");
    const name = focus ?? current?.querySelector("a")?.textContent ?? "";
    if (name !== this.followed) markState(this.root, focus);
    // The overview has a rule in several places, and its problems matter more.
    if (current && name !== this.followed && report.view !== "overview") {
      bringIntoView(current, covered);
    }
    this.followed = name;
  }

  say(text: string): void {
    clearTimeout(this.waiting);
    this.root.inert = false;
    this.notice.textContent = text;
  }

  /** A quick answer replaces the view with no word in between. */
  expectAnswer(): void {
    this.say("");
    this.waiting = window.setTimeout(() => this.say("Working…"), PATIENCE_MILLISECONDS);
  }

  showStale(askAgain: () => void): void {
    this.say("The grammar has changed. This view is worked out only when you ask.");
    this.notice.append(againButton("Update", askAgain));
    // Its states and places are no longer those of the grammar.
    this.root.inert = true;
  }
}
