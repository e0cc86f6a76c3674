/** The button beside the verdict, which leads to "Make LL(1)". */

/** The server marks a verdict that calls for it. */
export function withRepairButton(report: DocumentFragment): DocumentFragment {
  const button = document.createElement("button");
  button.id = "repair";
  button.textContent = "Make LL(1)…";
  report.querySelector("[data-repair]")?.after(button);
  return report;
}

export function handleRepair(root: HTMLElement, repair: () => void): void {
  root.addEventListener("click", ({ target }) => {
    if (target instanceof Element && target.id === "repair") repair();
  });
}
