/**
 * Fits each `.viewer`'s tree or automaton into its box, and lets the reader zoom, pan and fold it.
 * The report and the preview of VS Code both run this file. The report reads it as a template.
 */

const STEP = 1.25;
const [SMALLEST, LARGEST] = [0.02, 4];
/** A tree with more nodes begins with its chains shortened. */
const MOST_NODES_IN_FULL = 30;
/** An automaton that would fit only below the first scale begins at the second. */
const [ILLEGIBLE, LEGIBLE] = [0.2, 0.7];
const DRAG_PIXELS = 4;

/** @type {WeakMap<Element, Viewer>} */
const viewers = new WeakMap();

class Viewer {
  /** @param {HTMLElement} root @param {HTMLElement} canvas */
  constructor(root, canvas) {
    this.root = root;
    this.canvas = canvas;
    /** The reader's choice. Without one, the picture fits. @type {number | undefined} */
    this.scale = undefined;
    /** @type {boolean | undefined} */
    this.chains = undefined;
    this.tools = document.createElement("div");
    this.tools.className = "tools";
    this.chainsButton = this.addButton("Chains", "Show every rule of a chain", () => {
      this.chains = root.hasAttribute("data-short");
      this.update();
    });
    this.addButton("−", "Zoom out", () => this.zoom(1 / STEP));
    this.addButton("+", "Zoom in", () => this.zoom(STEP));
    this.addButton("Fit", "Fit the box", () => this.fit());
    canvas.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    canvas.addEventListener("keydown", (event) => this.key(event));
    canvas.addEventListener("pointerdown", (event) => this.drag(event));
    canvas.addEventListener("click", (event) => this.fold(event.target));
    // A box that is closed, or far off the screen, gets its size later.
    let width = 0;
    new ResizeObserver(() => {
      if (width !== root.clientWidth) requestAnimationFrame(() => this.update());
      width = root.clientWidth;
    }).observe(root);
  }

  /** @param {string} text @param {string} title @param {() => void} act */
  addButton(text, title, act) {
    const button = Object.assign(document.createElement("button"), { textContent: text, title });
    button.addEventListener("click", act);
    this.tools.append(button);
    return button;
  }

  get content() {
    return /** @type {HTMLElement} */ (this.canvas.firstElementChild);
  }

  /** After its content or its size has changed. */
  update() {
    if (!this.tools.isConnected) this.root.prepend(this.tools);
    const nodes = this.canvas.querySelectorAll("li").length;
    const hasChains = this.chains ?? nodes <= MOST_NODES_IN_FULL;
    this.chainsButton.hidden = !this.canvas.querySelector(".link");
    this.chainsButton.ariaPressed = String(hasChains);
    this.root.toggleAttribute("data-short", !hasChains);
    for (const label of this.canvas.querySelectorAll("li > span:not(:last-child)")) {
      label.setAttribute("role", "button");
      label.setAttribute("tabindex", "-1");
      label.ariaExpanded = String(!label.parentElement?.hasAttribute("data-folded"));
    }
    this.content.style.zoom = String(this.scale ?? this.fitting());
  }

  start() {
    this.update();
    const state = this.canvas.querySelector("[data-state]");
    if (!state || Number(this.content.style.zoom) >= ILLEGIBLE) return;
    this.zoom(LEGIBLE / Number(this.content.style.zoom));
    const [inner, outer] = [state.getBoundingClientRect(), this.canvas.getBoundingClientRect()];
    this.canvas.scrollTo(0, this.canvas.scrollTop + inner.top - outer.top - outer.height / 3);
  }

  fitting() {
    if (this.content.tagName === "PRE") return 1;
    this.content.style.zoom = "1";
    const { width, height } = this.content.getBoundingClientRect();
    const room = parseFloat(getComputedStyle(this.canvas).maxHeight) || Infinity;
    if (!width || !this.canvas.offsetWidth) return 1;
    const [across, down] = [(this.canvas.offsetWidth - 4) / width, (room - 4) / height];
    return Math.max(SMALLEST, Math.min(1, across, down));
  }

  fit() {
    this.scale = undefined;
    this.update();
  }

  /**
   * What is at the fixed point of the screen stays there. By default it is the middle of the box.
   * @param {number} factor @param {MouseEvent} [fixed]
   */
  zoom(factor, fixed) {
    const box = this.canvas.getBoundingClientRect();
    const x = fixed?.clientX ?? box.left + box.width / 2;
    const y = fixed?.clientY ?? box.top + box.height / 2;
    const before = this.content.getBoundingClientRect();
    const scale = (Number(this.content.style.zoom) || 1) * factor;
    this.scale = Math.max(SMALLEST, Math.min(LARGEST, scale));
    this.content.style.zoom = String(this.scale);
    const after = this.content.getBoundingClientRect();
    const growth = after.width / before.width;
    this.canvas.scrollBy(
      after.left + (x - before.left) * growth - x,
      after.top + (y - before.top) * growth - y,
    );
  }

  /** A pinch is a wheel with Ctrl. @param {WheelEvent} event */
  wheel(event) {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    this.zoom(STEP ** Math.max(-1, Math.min(1, -event.deltaY / 50)), event);
  }

  /** @param {KeyboardEvent} event */
  key(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "+" || event.key === "=") this.zoom(STEP);
    else if (event.key === "-") this.zoom(1 / STEP);
    else if (event.key === "0") this.fit();
    else if (event.key === "n" || event.key === "p") this.focusNode(event.key === "n" ? 1 : -1);
    else if (event.key === "Enter") this.fold(event.target);
    else return;
    event.preventDefault();
  }

  /** @param {number} step */
  focusNode(step) {
    const labels = [...this.canvas.querySelectorAll("span")].filter(
      (label) => label.hasAttribute("aria-expanded") && label.offsetHeight,
    );
    const index = labels.findIndex((label) => label === document.activeElement);
    labels[Math.max(0, index + step)]?.focus();
  }

  /** @param {PointerEvent} start */
  drag(start) {
    const { canvas } = this;
    const isOnScrollbar = start.target === canvas && start.offsetX >= canvas.clientWidth;
    const isBelow = start.target === canvas && start.offsetY >= canvas.clientHeight;
    if (start.button || start.pointerType === "touch" || isOnScrollbar || isBelow) return;
    const [left, top] = [canvas.scrollLeft, canvas.scrollTop];
    /** @param {PointerEvent} event */
    const move = (event) => {
      const [across, down] = [event.clientX - start.clientX, event.clientY - start.clientY];
      if (Math.hypot(across, down) < DRAG_PIXELS) return;
      // The click that ends a drag then goes to the box, and folds nothing.
      canvas.setPointerCapture(start.pointerId);
      canvas.scrollTo(left - across, top - down);
    };
    canvas.addEventListener("pointermove", move);
    const stop = () => canvas.removeEventListener("pointermove", move);
    window.addEventListener("pointerup", stop, { once: true });
  }

  /** @param {EventTarget | null} label */
  fold(label) {
    if (!(label instanceof Element) || !label.hasAttribute("aria-expanded")) return;
    label.parentElement?.toggleAttribute("data-folded");
    this.update();
  }
}

/** Call it again whenever the page has changed. @param {Element} page */
export function startViewers(page) {
  for (const root of page.querySelectorAll(".viewer")) {
    const canvas = root.querySelector(".canvas");
    if (!(root instanceof HTMLElement && canvas instanceof HTMLElement)) continue;
    const known = viewers.get(root);
    if (known?.canvas === canvas) {
      known.update();
    } else {
      known?.tools.remove();
      const viewer = new Viewer(root, canvas);
      viewers.set(root, viewer);
      viewer.start();
    }
  }
}
