import { openLink } from "./address.js";
import { element } from "./dom.js";
import { rowId, rowOf } from "./row.js";
import { ancestorsOf, linkTo, type Run, type Task } from "./run.js";
import type { Search } from "./search.js";
import { type SortKey, treeHead } from "./tree-head.js";
import type { Zoom } from "./zoom.js";

/** Rows that are drawn beyond each edge of the view. */
const SPARE_ROWS = 12;

/** The waterfall. Only the rows in view exist, so its size does not matter. */
export class Tree {
  readonly element: HTMLElement;
  readonly #run: Run;
  readonly #zoom: Zoom;
  readonly #scroller: HTMLElement;
  readonly #canvas = element("div", { class: "rows", role: "none" });
  readonly #drawn = new Map<Task, HTMLElement>();
  #collapsed = new Set<Task>();
  /** While there is a filter: the tasks that match it, and those with their parents. */
  #filter: { matches: Set<Task>; shown: Set<Task> } | undefined;
  #search: Search | undefined;
  #sortKey: SortKey;
  #rows: Task[] = [];
  #cursor: Task | undefined;
  /** The selected task and its parents, which stay listed even if a zoom leaves them out of its stretch. */
  #kept: Task[] = [];

  constructor(run: Run, zoom: Zoom) {
    this.#run = run;
    this.#zoom = zoom;
    const attributes = { class: "scroller", role: "tree", tabindex: 0, "aria-label": "Tasks" };
    this.#scroller = element("div", attributes, this.#canvas);
    this.element = element("div", {
      class: `tree${run.hasWaits ? " has-waits" : ""}`,
    });
    this.element.append(
      treeHead(run, zoom, this.element, (key) => this.#sortBy(key)),
      this.#scroller,
    );
    zoom.selected = () => this.#cursor;
    zoom.onChange((isPan) => this.#onZoom(isPan));
    this.#scroller.addEventListener("scroll", () => this.#draw());
    this.#scroller.addEventListener("keydown", (event) => this.#onKey(event));
    new ResizeObserver(() => this.#draw()).observe(this.#scroller);
    this.filter(undefined, undefined);
  }

  /** Shows only `matches` and their parents, or with `undefined` every task. */
  filter(matches: Task[] | undefined, search: Search | undefined): void {
    const shown = new Set(matches);
    for (const { parentTask } of shown) if (parentTask) shown.add(parentTask);
    this.#filter = matches && { matches: new Set(matches), shown };
    this.#search = search;
    this.#collapsed = new Set(matches ? [] : this.#run.notable.filter((task) => task.collapsed));
    this.#cursor = matches?.[0];
    this.#list();
    this.#scroller.scrollTop = 0;
  }

  /** Puts the cursor on a task, unless the filter hides it. */
  reveal(task: Task): void {
    if (!this.#passes(task)) return;
    for (const ancestor of ancestorsOf(task)) this.#collapsed.delete(ancestor);
    this.#list();
    this.#moveTo(task);
  }

  focus(): void {
    this.#scroller.focus();
    this.#moveTo(this.#cursor);
  }

  #onZoom(isPan: boolean): void {
    const cursor = this.#cursor;
    this.#kept = cursor && !isPan ? [...ancestorsOf(cursor), cursor] : [];
    // With fewer rows the page would get shorter, and scroll the buttons away from under a finger.
    this.#scroller.style.minHeight = this.#zoom.isZoomed ? `${this.#scroller.clientHeight}px` : "";
    this.#list();
    this.#moveTo(this.#cursor);
  }

  #sortBy(key: SortKey): void {
    this.#sortKey = key;
    this.#cursor = undefined;
    this.#list();
    this.#scroller.scrollTop = 0;
  }

  #passes(task: Task): boolean {
    if (this.#filter?.shown.has(task) === false) return false;
    // A search is of the whole run.
    return this.#search !== undefined || this.#zoom.includes(task) || this.#kept.includes(task);
  }

  #isExpanded(task: Task): boolean | undefined {
    return task.children.some((child) => this.#passes(child)) ? !this.#collapsed.has(task) : undefined;
  }

  #list(): void {
    const key = this.#sortKey;
    const rows: Task[] = [];
    const addRows = (siblings: Task[]): void => {
      for (const task of key ? siblings.toSorted((a, b) => key(b) - key(a)) : siblings) {
        if (!this.#passes(task)) continue;
        rows.push(task);
        if (task.children.length > 0 && !this.#collapsed.has(task)) addRows(task.children);
      }
    };
    addRows(this.#run.roots);
    this.#rows = rows;
    if (!this.#cursor || !rows.includes(this.#cursor)) this.#cursor = rows[0];
    this.#canvas.style.setProperty("--count", String(this.#rows.length));
    this.#canvas.classList.toggle("none", this.#rows.length === 0);
    this.#drawn.clear();
    this.#canvas.replaceChildren();
    this.#draw();
  }

  /** The styles set it, by the width of the screen. */
  get #rowHeight(): number {
    return Number.parseFloat(getComputedStyle(this.element).getPropertyValue("--row")) || 1;
  }

  #draw(): void {
    const { scrollTop, clientHeight } = this.#scroller;
    const height = this.#rowHeight;
    const first = Math.max(0, Math.floor(scrollTop / height) - SPARE_ROWS);
    const inView = this.#rows.slice(first, Math.ceil((scrollTop + clientHeight) / height) + SPARE_ROWS);
    for (const [task, row] of this.#drawn) {
      if (inView.includes(task)) continue;
      row.remove();
      this.#drawn.delete(task);
    }
    let previous: HTMLElement | undefined;
    for (const [offset, task] of inView.entries()) {
      const row = this.#drawn.get(task) ?? this.#rowFor(task, first + offset);
      // A row that stays is not touched, so that a click on it is not lost.
      if (!row.parentNode)
        this.#canvas.insertBefore(row, previous ? previous.nextSibling : this.#canvas.firstChild);
      row.setAttribute("aria-selected", String(task === this.#cursor));
      previous = row;
    }
    const isCursorDrawn = this.#cursor && this.#drawn.has(this.#cursor);
    this.#scroller.setAttribute(
      "aria-activedescendant",
      this.#cursor && isCursorDrawn ? rowId(this.#cursor) : "",
    );
  }

  #rowFor(task: Task, index: number): HTMLElement {
    const isExpanded = this.#isExpanded(task);
    const isContext = this.#filter?.matches.has(task) === false;
    const row = rowOf(task, this.#run, { isExpanded, isContext, search: this.#search, zoom: this.#zoom });
    row.style.setProperty("--index", String(index));
    row.addEventListener("click", ({ target }) => {
      this.#cursor = task;
      if (isExpanded !== undefined && (target as Element).closest(".toggle")) this.#toggle(task);
      else openLink(linkTo(task));
    });
    this.#drawn.set(task, row);
    return row;
  }

  #toggle(task: Task): void {
    if (!this.#collapsed.delete(task)) this.#collapsed.add(task);
    this.#list();
  }

  #moveTo(task: Task | undefined): void {
    if (!task) return;
    this.#cursor = task;
    const height = this.#rowHeight;
    const top = this.#rows.indexOf(task) * height;
    const { scrollTop, clientHeight } = this.#scroller;
    this.#scroller.scrollTop = Math.min(top, Math.max(scrollTop, top + height - clientHeight));
    this.#draw();
    if (document.activeElement === this.#scroller)
      this.#drawn.get(task)?.scrollIntoView({ block: "nearest" });
  }

  /** The keys of the WAI-ARIA tree pattern, and those that zoom. */
  #onKey(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const action =
      this.#zoomActions()[event.key] ?? (this.#cursor && this.#rowActions(this.#cursor)[event.key]);
    if (!action) return;
    event.preventDefault();
    action();
  }

  #zoomActions(): Record<string, () => void> {
    const zoom = this.#zoom;
    return {
      "+": () => zoom.scale(0.5),
      "=": () => zoom.scale(0.5),
      "-": () => zoom.scale(2),
      "[": () => zoom.pan(-0.25),
      "]": () => zoom.pan(0.25),
      0: () => zoom.reset(),
    };
  }

  #rowActions(task: Task): Record<string, () => void> {
    const isExpanded = this.#isExpanded(task);
    const page = Math.floor(this.#scroller.clientHeight / this.#rowHeight);
    const move = (by: number): void =>
      this.#moveTo(this.#rows[Math.max(0, Math.min(this.#rows.length - 1, this.#rows.indexOf(task) + by))]);
    const open = (): void => openLink(linkTo(task));
    return {
      ArrowDown: () => move(1),
      ArrowUp: () => move(-1),
      PageDown: () => move(page),
      PageUp: () => move(-page),
      Home: () => move(-Infinity),
      End: () => move(Infinity),
      ArrowRight: () => (isExpanded === false ? this.#toggle(task) : move(isExpanded ? 1 : 0)),
      ArrowLeft: () => (isExpanded ? this.#toggle(task) : this.#moveTo(task.parentTask)),
      Enter: open,
      " ": open,
      z: () => this.#zoom.showTask(task),
      Z: () => this.#zoom.showTask(task),
    };
  }
}
