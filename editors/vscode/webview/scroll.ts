/** Scrolling that leaves the reader's place on the page alone. */

const LANDMARKS = ".problem, h2, .sets tr, .grid tr, .rule";

/** Keeps what the reader is looking at in its place while the page changes above it. */
export function keepingPlace(root: Element, change: () => void): void {
  const inView: [Element, number][] = [];
  // At the very top, a new problem should come into view.
  for (const landmark of root.getBoundingClientRect().top < 0
    ? root.querySelectorAll(LANDMARKS)
    : []) {
    const { top, bottom } = landmark.getBoundingClientRect();
    if (top > window.innerHeight) break;
    if (bottom > 0) inView.push([landmark, top]);
  }
  change();
  const [landmark, top = 0] = inView.find(([element]) => element.isConnected) ?? [];
  if (landmark) window.scrollBy(0, landmark.getBoundingClientRect().top - top);
}

/** Brings an element to the middle of its table's box and of the window, unless it is in view. */
export function bringIntoView(element: Element, covered: number): void {
  const box = element.closest(".scroll");
  const isWithin = (top: number, bottom: number) => {
    const place = element.getBoundingClientRect();
    return place.top >= top && place.bottom <= bottom;
  };
  if (box) {
    const { top, bottom } = box.getBoundingClientRect();
    const free = top + (box.querySelector("thead")?.clientHeight ?? 0);
    if (!isWithin(free, bottom)) {
      box.scrollBy(0, element.getBoundingClientRect().top - (2 * free + bottom) / 3);
    }
  }
  if (isWithin(covered, window.innerHeight)) return;
  const isTall = element.clientHeight > window.innerHeight / 2;
  element.scrollIntoView({ block: isTall ? "start" : "center" });
}

/** Scrolls only `box`, where `scrollIntoView` would move the page too. */
export function centre(element: Element, box: Element): void {
  const inner = element.getBoundingClientRect();
  const outer = box.getBoundingClientRect();
  box.scrollBy(
    (inner.left + inner.right - outer.left - outer.right) / 2,
    (inner.top + inner.bottom - outer.top - outer.bottom) / 2,
  );
}
