/** Small helpers for the page's elements. */

export function byId<T extends HTMLElement>(id: string, type: new () => T): T {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no ${type.name} #${id}`);
  return element;
}

/** Only for the server's HTML, in which the grammar's own text is escaped. */
export function parseHtml(html: string): DocumentFragment {
  const template = document.createElement("template");
  template.innerHTML = html;
  return template.content;
}

/** Handles clicks on whatever matches `selector` under `root`, now or later. */
export function onClick(
  root: Element,
  selector: string,
  act: (element: HTMLElement | SVGElement) => void,
): void {
  root.addEventListener("click", (event) => {
    const { target } = event;
    const element = target instanceof Element && target.closest<HTMLElement | SVGElement>(selector);
    if (!element) return;
    event.preventDefault();
    // Otherwise VS Code's own listener would scroll to a link's fragment.
    event.stopPropagation();
    act(element);
  });
}

/** How the tree that a button belongs to is folded, so that it is saved as it is shown. */
export function foldsOf(button: Element): { folded?: number[]; chains?: boolean } {
  const viewer = button.closest(".viewer");
  if (!viewer) return {};
  const folded = [...viewer.querySelectorAll<HTMLElement>("[data-folded]")];
  return {
    folded: folded.map(({ dataset }) => Number(dataset.node)),
    chains: viewer.hasAttribute("data-short"),
  };
}

export function againButton(textContent: string, act: () => void): HTMLButtonElement {
  const button = Object.assign(document.createElement("button"), { textContent });
  button.addEventListener("click", act);
  return button;
}
