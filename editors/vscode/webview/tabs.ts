/** The row of views at the top of the page. */

import type { View } from "../src/preview/views";
import { byId, onClick } from "./dom";

export class Tabs {
  private readonly list = byId("tabs", HTMLElement);
  private readonly bar = byId("top-bar", HTMLElement);

  constructor(choose: (view: View) => void) {
    onClick(this.list, "[data-view]", ({ dataset }) => choose(dataset.view as View));
    // The arrows only move the focus, as a view may take seconds.
    this.list.addEventListener("keydown", ({ key, target }) => {
      if (!(target instanceof Element)) return;
      const neighbours: Record<string, Element | null> = {
        ArrowLeft: target.previousElementSibling ?? this.list.lastElementChild,
        ArrowRight: target.nextElementSibling ?? this.list.firstElementChild,
      };
      const next = neighbours[key];
      if (next instanceof HTMLElement) next.focus();
    });
    new ResizeObserver(() =>
      document.documentElement.style.setProperty("--bar", `${this.height}px`),
    ).observe(this.bar);
  }

  get height(): number {
    return this.bar.offsetHeight;
  }

  select(view: View): void {
    for (const tab of this.list.querySelectorAll("button")) {
      tab.ariaSelected = String(tab.dataset.view === view);
      tab.tabIndex = tab.dataset.view === view ? 0 : -1;
    }
  }
}
