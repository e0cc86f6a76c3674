/** The input box, and what stands under it: the outcome, the trees, and a trace or derivation. */

import { startViewers } from "../../../grammar_ls/report/templates/viewer.js";
import type { Export, Parse, ParseChoices } from "../src/protocol";
import { againButton, byId, foldsOf, onClick, parseHtml } from "./dom";
import { patchChildren } from "./patch";
import { Trace } from "./trace";

export class ParseView {
  readonly input = byId("input", HTMLTextAreaElement);
  private readonly method = byId("method", HTMLSelectElement);
  private readonly options = byId("parse-choices", HTMLElement);
  private readonly outcome = byId("outcome", HTMLElement);
  private readonly notes = byId("notes", HTMLElement);
  private readonly trees = byId("trees", HTMLElement);
  private readonly derivations = byId("derivations", HTMLElement);
  private readonly saves = byId("step-saves", HTMLElement);
  private readonly trace = new Trace();
  private view: ParseChoices["view"] = "tree";

  constructor(
    private readonly ask: (choices: ParseChoices) => void,
    save: (file: Export) => void,
  ) {
    this.input.addEventListener("input", () => this.choose({}));
    this.method.addEventListener("change", () => this.choose({}));
    onClick(this.options, "[data-shows]", ({ dataset }) =>
      this.choose({ view: dataset.shows as ParseChoices["view"] }),
    );
    onClick(byId("parse", HTMLElement), "[data-format]", (button) => save(this.fileFor(button)));
  }

  get choices(): ParseChoices {
    return { input: this.input.value, method: this.method.value, view: this.view };
  }

  choose(change: Partial<ParseChoices>): void {
    this.view = change.view ?? this.view;
    if (!this.input.value) this.clear();
    this.ask(this.choices);
  }

  show(result: Parse): void {
    this.say(result.message, result.ambiguous ? "ambiguous" : result.accepted ? "fine" : "failed");
    this.notes.textContent = result.notes.join("; ");
    const boxes = result.trees.map(
      (tree, i) =>
        `<div class="viewer"><span class="saves" role="group" aria-label="Save">` +
        `${this.saves.innerHTML}</span><div class="canvas" tabindex="0" role="group" ` +
        `aria-label="Parse tree ${i + 1}">${tree}</div></div>`,
    );
    patchChildren(this.trees, parseHtml(boxes.join("")));
    startViewers(this.trees);
    patchChildren(this.derivations, parseHtml(result.content));
    const steps = this.view === "tree" ? result.trace : [];
    this.showOptions(Boolean(steps.length || result.content));
    this.trace.show(steps, result.marks, this.trees.querySelector(".canvas"));
  }

  clear(reason = ""): void {
    this.say(reason, "failed");
    for (const part of [this.notes, this.trees, this.derivations]) part.replaceChildren();
    this.showOptions(false);
    this.trace.show([]);
  }

  showStale(): void {
    this.say("The grammar has changed.", "stale");
    this.outcome.append(againButton("Parse again", () => this.choose({})));
  }

  private showOptions(canSave: boolean): void {
    this.options.hidden = !this.input.value;
    this.saves.hidden = !canSave;
    for (const button of this.options.querySelectorAll<HTMLElement>("[data-shows]")) {
      button.ariaPressed = String(button.dataset.shows === this.view);
    }
  }

  private fileFor(button: HTMLElement | SVGElement): Export {
    const { input, method, view } = this.choices;
    const file = { input, method, format: button.dataset.format as Export["format"] };
    const viewer = button.closest(".viewer");
    if (!viewer) return { ...file, what: view === "tree" ? "trace" : view };
    const tree = [...this.trees.children].indexOf(viewer);
    return { ...file, what: "tree", tree, ...foldsOf(button) };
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
