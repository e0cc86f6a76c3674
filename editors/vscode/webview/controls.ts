/** The buttons in the server's HTML. Each says in an attribute what it asks for. */

import type { Choices, Export } from "../src/protocol";
import { foldsOf, onClick } from "./dom";
import { centre } from "./scroll";

export function handleControls(
  root: HTMLElement,
  choose: (change: Partial<Choices>) => void,
  save: (file: Export) => void,
): void {
  onClick(root, "[data-choose]", ({ dataset }) =>
    choose(JSON.parse(dataset.choose ?? "") as Partial<Choices>),
  );
  onClick(root, "[data-save]", (button) =>
    save({ ...(JSON.parse(button.dataset.save ?? "") as Export), ...foldsOf(button) }),
  );
  onClick(root, ".asks code", (token) => {
    const rule = token.closest<HTMLElement>("[data-name]")?.dataset.name;
    if (rule && token.textContent !== "ε") choose({ why: { rule, token: token.textContent } });
  });

  const drawn = () =>
    [...root.querySelectorAll<SVGElement>("[data-state]")].map((card) =>
      Number(card.dataset.state),
    );
  const numbers = (list = "") => list.split(" ").map(Number);
  onClick(root, "[data-unfold]", ({ dataset }) =>
    choose({ states: [...drawn(), ...numbers(dataset.unfold)] }),
  );
  onClick(root, "[data-fold]", ({ dataset }) =>
    choose({ states: drawn().filter((state) => !numbers(dataset.fold).includes(state)) }),
  );
  onClick(root, "[data-goto]", ({ dataset }) => {
    if (!markState(root, dataset.goto)) choose({ states: [...drawn(), Number(dataset.goto)] });
  });
  root.addEventListener("change", ({ target }) => {
    if (!(target instanceof HTMLInputElement && target.matches("[data-root]"))) return;
    if (target.reportValidity()) choose({ root: target.valueAsNumber || 0, states: null });
  });
}

/** Whether the automaton on the page has that state. */
export function markState(root: HTMLElement, state: string | undefined): boolean {
  const card = root.querySelector(`[data-state="${Number(state)}"]`);
  const canvas = card?.closest(".canvas");
  if (!card || !canvas) return false;
  canvas.querySelector(".current")?.classList.remove("current");
  card.classList.add("current");
  centre(card, canvas);
  return true;
}
