/** Follows the report's links. Enter on a link is a click too. */

/** The link that was clicked, or else the first one of the cell or the diagram that was. */
function linkFor(target: Element): HTMLElement | null | undefined {
  if (target.closest("[data-choose], button, .asks code")) return null;
  const box = target.closest<SVGElement>("[data-rule]");
  const link = box
    ? document.querySelector<HTMLElement>(`[data-place-of="${CSS.escape(box.dataset.rule ?? "")}"]`)
    : target.closest("a");
  if (link || !getSelection()?.isCollapsed || target.closest("summary")) return link;
  const place = target.closest("svg")?.closest(".rule") ?? target.closest(".grid td, .sets tr, th");
  return place?.querySelector("a");
}

export function handleLinks(root: HTMLElement, jump: (line: number, character: number) => void) {
  root.addEventListener("click", (event) => {
    const link = event.target instanceof Element && linkFor(event.target);
    if (!link) return;
    event.preventDefault();
    // Otherwise VS Code's own listener would scroll to the link's fragment.
    event.stopPropagation();
    const [line, character] = link.dataset.at?.split(":").map(Number) ?? [];
    if (line !== undefined && character !== undefined) jump(line, character);
  });
}
