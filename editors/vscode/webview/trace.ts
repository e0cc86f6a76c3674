/** The trace of a parse, with a current step. The tree grows as the steps go on. */

import type { Parse } from "../src/protocol";
import { byId } from "./dom";
import { centre } from "./scroll";

export class Trace {
  private readonly root = byId("trace", HTMLElement);
  private readonly box = byId("trace-box", HTMLElement);
  private readonly body = byId("steps", HTMLTableSectionElement);
  private readonly slider = byId("step", HTMLInputElement);
  private steps: Parse["trace"] = [];
  private tree?: Element | null;
  private marks: Parse["marks"] = null;
  /** In preorder, which is how `marks` counts them. */
  private nodes: Element[] = [];
  private current = 0;

  constructor() {
    const first = () => this.go(0);
    const back = () => this.go(this.current - 1);
    const next = () => this.go(this.current + 1);
    const last = () => this.go(Infinity);
    for (const [id, move] of Object.entries({ first, back, next, last })) {
      byId(id, HTMLButtonElement).addEventListener("click", move);
    }
    const keys: Record<string, () => void> = {
      Home: first,
      ArrowUp: back,
      ArrowDown: next,
      End: last,
    };
    this.box.addEventListener("keydown", (event) => {
      if (event.key in keys) event.preventDefault();
      keys[event.key]?.();
    });
    this.slider.addEventListener("input", () => this.go(this.slider.valueAsNumber));
    this.body.addEventListener("click", ({ target }) => {
      const row = target instanceof Element && target.closest("tr");
      if (row) this.go(row.sectionRowIndex);
    });
  }

  show(steps: Parse["trace"], marks: Parse["marks"] = null, tree?: Element | null): void {
    const isSame = JSON.stringify(steps) === JSON.stringify(this.steps);
    this.steps = steps;
    this.tree = tree;
    this.root.hidden = !steps.length;
    this.body.replaceChildren();
    for (const { stack, input, action } of steps) {
      const row = this.body.insertRow();
      for (const text of [stack, input, action]) {
        Object.assign(row.insertCell(), { textContent: text, title: text });
      }
    }
    this.marks = marks;
    this.nodes = [...(tree?.querySelectorAll("[data-node]") ?? [])];
    this.slider.max = String(steps.length - 1);
    this.go(isSame ? this.current : Infinity);
  }

  /** Nodes that later steps make are faint. A folded node stands for those under it. */
  private mark(step: number): void {
    const current = new Set<Element>();
    for (const number of this.marks?.current[step] ?? []) {
      let shown = this.nodes[number];
      for (let above = shown?.parentElement; above; above = above.parentElement) {
        if (above.hasAttribute("data-folded")) shown = above;
      }
      if (shown) current.add(shown);
    }
    this.nodes.forEach((node, number) => {
      node.classList.toggle("current", current.has(node));
      node.classList.toggle("pending", (this.marks?.made[number] ?? 0) > step);
    });
    const label = [...current][0]?.firstElementChild;
    if (label && this.tree) centre(label, this.tree);
  }

  private go(step: number): void {
    const count = this.steps.length;
    this.current = Math.max(0, Math.min(step, count - 1));
    const row = this.body.rows[this.current];
    if (!row) return;
    this.body.querySelector("[aria-current]")?.removeAttribute("aria-current");
    row.setAttribute("aria-current", "step");
    centre(row, this.box);
    const isCut = !/^(accept|error)/.test(this.steps.at(-1)?.action ?? "");
    this.mark(isCut && this.current === count - 1 ? Infinity : this.current);
    const position = `Step ${this.current + 1} of ${isCut ? "the first " : ""}${count}`;
    byId("position", HTMLElement).textContent = position;
    this.slider.valueAsNumber = this.current;
    this.slider.ariaValueText = `${position}: ${this.steps[this.current]?.action ?? ""}`;
    // A button that is really disabled would lose the focus.
    for (const id of ["first", "back", "next", "last"]) {
      const end = id === "first" || id === "back" ? 0 : count - 1;
      byId(id, HTMLButtonElement).ariaDisabled = String(this.current === end);
    }
  }
}
