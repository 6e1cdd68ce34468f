import { axisOf } from "./bar.js";
import { element } from "./dom.js";
import { rowId, rowOf } from "./row.js";
import { ancestorsOf, linkTo, type Run, type Task } from "./run.js";

/** Rows that are drawn beyond each edge of the view. */
const SPARE_ROWS = 12;

/** The waterfall. Only the rows in view exist, so its size does not matter. */
export class Tree {
  readonly element: HTMLElement;
  readonly #run: Run;
  readonly #scroller: HTMLElement;
  readonly #canvas = element("div", { class: "rows", role: "none" });
  readonly #drawn = new Map<Task, HTMLElement>();
  #collapsed = new Set<Task>();
  /** While there is a filter: the tasks that match it, and those with their parents. */
  #filter: { matches: Set<Task>; shown: Set<Task> } | undefined;
  #search: RegExp | undefined;
  #rows: Task[] = [];
  #cursor: Task | undefined;

  constructor(run: Run) {
    this.#run = run;
    const attributes = { class: "scroller", role: "tree", tabindex: 0, "aria-label": "Tasks" };
    this.#scroller = element("div", attributes, this.#canvas);
    const { labels, step } = axisOf(run.ms);
    const head = [
      element("span", { class: "name" }, "Task"),
      element("span", { class: "took" }, "Time"),
      labels,
    ];
    this.element = element("div", { class: "tree" }, element("div", { class: "axis" }, head), this.#scroller);
    this.element.style.setProperty("--step", step);
    this.#scroller.addEventListener("scroll", () => this.#draw());
    this.#scroller.addEventListener("keydown", (event) => this.#onKey(event));
    new ResizeObserver(() => this.#draw()).observe(this.#scroller);
    this.filter(undefined, undefined);
  }

  /** Shows only `matches` and their parents, or with `undefined` every task. */
  filter(matches: Task[] | undefined, search: RegExp | undefined): void {
    const shown = new Set(matches);
    for (const { above } of shown) if (above) shown.add(above);
    this.#filter = matches && { matches: new Set(matches), shown };
    this.#search = search;
    this.#collapsed = new Set(matches ? [] : this.#run.tasks.filter((task) => task.collapsed));
    this.#cursor = (matches ?? this.#run.tasks)[0];
    this.#list();
    this.#scroller.scrollTop = 0;
  }

  /** Puts the cursor on a task, unless the filter hides it. */
  reveal(task: Task): void {
    if (!this.#passes(task)) return;
    for (const above of ancestorsOf(task)) this.#collapsed.delete(above);
    this.#list();
    this.#moveTo(task);
  }

  focus(): void {
    this.#scroller.focus();
    this.#moveTo(this.#cursor);
  }

  #passes(task: Task): boolean {
    return this.#filter?.shown.has(task) ?? true;
  }

  #isExpanded(task: Task): boolean | undefined {
    return task.children.some((child) => this.#passes(child)) ? !this.#collapsed.has(task) : undefined;
  }

  #list(): void {
    let closedDepth = Infinity;
    this.#rows = this.#run.tasks.filter((task) => {
      if (task.depth > closedDepth) return false;
      closedDepth = this.#collapsed.has(task) ? task.depth : Infinity;
      return this.#passes(task);
    });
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
    this.#scroller.setAttribute("aria-activedescendant", this.#cursor ? rowId(this.#cursor) : "");
  }

  #rowFor(task: Task, index: number): HTMLElement {
    const isExpanded = this.#isExpanded(task);
    const isContext = this.#filter?.matches.has(task) === false;
    const row = rowOf(task, this.#run.ms, { isExpanded, isContext, search: this.#search });
    row.style.setProperty("--index", String(index));
    row.addEventListener("click", ({ target }) => {
      this.#cursor = task;
      if (isExpanded !== undefined && (target as Element).closest(".toggle")) this.#toggle(task);
      else location.hash = linkTo(task);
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

  /** The keys of the WAI-ARIA tree pattern. */
  #onKey(event: KeyboardEvent): void {
    const task = this.#cursor;
    if (!task || event.altKey || event.ctrlKey || event.metaKey) return;
    const isExpanded = this.#isExpanded(task);
    const page = Math.floor(this.#scroller.clientHeight / this.#rowHeight);
    const move = (by: number): void =>
      this.#moveTo(this.#rows[Math.max(0, Math.min(this.#rows.length - 1, this.#rows.indexOf(task) + by))]);
    const open = (): void => location.assign(linkTo(task));
    const actions: Record<string, () => void> = {
      ArrowDown: () => move(1),
      ArrowUp: () => move(-1),
      PageDown: () => move(page),
      PageUp: () => move(-page),
      Home: () => move(-Infinity),
      End: () => move(Infinity),
      ArrowRight: () => (isExpanded === false ? this.#toggle(task) : move(isExpanded ? 1 : 0)),
      ArrowLeft: () => (isExpanded ? this.#toggle(task) : this.#moveTo(task.above)),
      Enter: open,
      " ": open,
    };
    const action = actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }
}
