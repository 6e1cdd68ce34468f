import { counted, formatCount, formatElapsed, type Result } from "./core.js";
import { button, type Child, element } from "./dom.js";
import { icon, resultIcon } from "./icons.js";
import { RESULTS, type Run, type Task } from "./run.js";
import { isMatch, parseSearch, type Search } from "./search.js";
import { Tree } from "./tree.js";
import { Zoom } from "./zoom.js";

/** A parent that only passes an error on has no filter, since it is shown above the task that failed. */
const FILTER_NAMES: Partial<Record<Result, string>> = {
  failed: "Failed",
  canceled: "Canceled",
  allowed: "Allowed to fail",
  handled: "Error handled",
  warned: "Warned",
  succeeded: "Succeeded",
  skipped: "Skipped",
  resumed: "Done earlier",
};

type Filter = Result | "retried" | "critical";

/** The tree with its search box and filters. */
export class TimelineSection {
  readonly element: HTMLElement;
  readonly tree: Tree;
  search: Search | undefined;
  readonly #run: Run;
  readonly #zoom: Zoom;
  readonly #label = "Search titles and logs";
  readonly #input = element("input", { type: "search", placeholder: this.#label, "aria-label": this.#label });
  readonly #status = element("p", { role: "status" });
  readonly #searchNote = element("div", { "aria-live": "polite" });
  #cutLines: number | undefined;
  readonly #chosen = new Set<Filter>();
  #matches: Task[] | undefined;

  constructor(run: Run) {
    this.#run = run;
    this.#zoom = new Zoom(run.ms);
    this.tree = new Tree(run, this.#zoom);
    const missing = run.count - run.tasks.length;
    this.element = element(
      "section",
      { "aria-label": "Timeline" },
      element("h2", {}, "Timeline"),
      element(
        "div",
        { class: "toolbar" },
        element("div", { class: "search" }, this.#input, element("kbd", { "aria-hidden": "true" }, "/")),
        element("div", { class: "chips", role: "group", "aria-label": "Show only" }, this.#chips()),
      ),
      missing > 0 &&
        element(
          "p",
          { class: "cut" },
          `${counted(missing, "task")} did not fit in this page, and count in the totals only.`,
        ),
      this.#searchNote,
      this.tree.element,
      element("div", { class: "foot" }, this.#status, keyHelp()),
    );
    this.#input.addEventListener("input", () => this.#onInput());
    this.#input.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== "ArrowDown") return;
      event.preventDefault();
      this.tree.focus();
    });
    this.#zoom.onChange(() => this.#updateStatus());
    this.#updateStatus();
  }

  focusSearch(): void {
    this.#input.focus();
    this.#input.select();
  }

  #onInput(): void {
    const { tasks } = this.#run;
    this.search = parseSearch(this.#input.value, tasks);
    this.#cutLines ??= tasks.reduce(
      (sum, { log = [] }) => sum + (log.find((line) => typeof line === "number") ?? 0),
      0,
    );
    const note = `${counted(this.#cutLines, "log line")} had to be cut from this page, and cannot be found.`;
    this.#searchNote.replaceChildren(
      ...(this.search && this.#cutLines > 0 ? [element("p", { class: "cut" }, note)] : []),
    );
    this.#applyFilters();
  }

  #chips(): Child[] {
    const { totals, notable } = this.#run;
    const countOf = (count: number): Child => element("span", { class: "count" }, formatCount(count));
    const retried = notable.filter(({ attempts }) => attempts).length;
    return [
      ...RESULTS.map((result) => {
        const [name, count] = [FILTER_NAMES[result], totals[result]];
        return name && count ? this.#chip(result, resultIcon(result), `${name} `, countOf(count)) : undefined;
      }),
      retried > 0 && this.#chip("retried", icon("retried"), "Retried ", countOf(retried)),
      this.#chip("critical", element("span", { class: "swatch" }), "Critical path"),
    ];
  }

  #chip(filter: Filter, ...children: Child[]): HTMLElement {
    const toggle = (): void => {
      if (!this.#chosen.delete(filter)) this.#chosen.add(filter);
      chip.setAttribute("aria-pressed", String(this.#chosen.has(filter)));
      this.#applyFilters();
    };
    const chip = button({ class: "chip", "aria-pressed": "false" }, toggle, ...children);
    return chip;
  }

  /** A task needs any one of the chosen results, and has to pass all the other filters. */
  #applyFilters(): void {
    const { search } = this;
    const chosen = this.#chosen;
    const isAnyResult = !RESULTS.some((result) => chosen.has(result));
    const passes = (task: Task): boolean =>
      (isAnyResult || chosen.has(task.result)) &&
      (task.attempts !== undefined || !chosen.has("retried")) &&
      (task.critical || !chosen.has("critical")) &&
      (!search || isMatch(task, search));
    this.#matches = search || chosen.size > 0 ? this.#run.tasks.filter(passes) : undefined;
    this.tree.filter(this.#matches, search);
    this.#updateStatus();
  }

  #updateStatus(): void {
    const { tasks } = this.#run;
    const zoom = this.#zoom;
    const isNarrowed = zoom.isZoomed && !this.search;
    const shown = isNarrowed ? (this.#matches ?? tasks).filter((task) => zoom.includes(task)) : this.#matches;
    const stretch = isNarrowed
      ? `, in the ${formatElapsed(zoom.length)} from ${formatElapsed(zoom.from)}`
      : "";
    this.#status.textContent = `${shown ? `${formatCount(shown.length)} of ` : ""}${counted(tasks.length, "task")}${stretch}`;
  }
}

function keyHelp(): HTMLElement {
  const keys = [
    ["↑ ↓", "move"],
    ["← →", "fold"],
    ["Enter", "open"],
    ["+ −", "zoom"],
    ["Z", "zoom to task"],
    ["0", "reset"],
  ];
  return element(
    "p",
    { class: "keys" },
    keys.flatMap(([key, action]) => [element("kbd", {}, key), action]),
  );
}
