import { formatCount } from "./core.js";
import { button, type Child, capitalised, counted, element } from "./dom.js";
import { icon } from "./icons.js";
import { type Run, STATES, type State, type Task } from "./run.js";
import { matchingLine, searchFor } from "./search.js";
import { Tree } from "./tree.js";

/** The tree with its search box and filters. */
export class Explorer {
  readonly element: HTMLElement;
  readonly tree: Tree;
  readonly #run: Run;
  readonly #label = "Search titles and logs";
  readonly #input = element("input", { type: "search", placeholder: this.#label, "aria-label": this.#label });
  readonly #status = element("p", { role: "status" });
  readonly #chosen = new Set<State | "critical">();

  constructor(run: Run) {
    this.#run = run;
    this.tree = new Tree(run);
    const chips = STATES.filter((state) => run.totals[state]).map((state) =>
      this.#chip(state, icon(state), `${capitalised(state)} `, countOf(run.totals[state] ?? 0)),
    );
    const critical = this.#chip("critical", element("span", { class: "swatch" }), "Critical path");
    const missing = run.count - run.tasks.length;
    this.element = element(
      "section",
      { "aria-label": "Timeline" },
      element("h2", {}, "Timeline"),
      element(
        "div",
        { class: "toolbar" },
        element("div", { class: "search" }, this.#input, element("kbd", { "aria-hidden": "true" }, "/")),
        element("div", { class: "chips", role: "group", "aria-label": "Show only" }, chips, critical),
      ),
      missing > 0 &&
        element(
          "p",
          { class: "cut" },
          `${counted(missing, "task")} did not fit in this page, and count in the totals only.`,
        ),
      this.tree.element,
      element("div", { class: "foot" }, this.#status, keyHelp()),
    );
    this.#input.addEventListener("input", () => this.#update());
    this.#input.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== "ArrowDown") return;
      event.preventDefault();
      this.tree.focus();
    });
    this.#status.textContent = counted(run.tasks.length, "task");
  }

  get search(): RegExp | undefined {
    return searchFor(this.#input.value);
  }

  focusSearch(): void {
    this.#input.focus();
    this.#input.select();
  }

  #chip(choice: State | "critical", ...children: Child[]): HTMLElement {
    const toggle = (): void => {
      if (!this.#chosen.delete(choice)) this.#chosen.add(choice);
      chip.setAttribute("aria-pressed", String(this.#chosen.has(choice)));
      this.#update();
    };
    const chip = button({ class: "chip", "aria-pressed": "false" }, toggle, ...children);
    return chip;
  }

  #update(): void {
    const { search } = this;
    const { tasks } = this.#run;
    const chosen = this.#chosen;
    const isAnyState = !STATES.some((state) => chosen.has(state));
    const isMatch = (task: Task): boolean =>
      (isAnyState || chosen.has(task.state)) &&
      (task.critical || !chosen.has("critical")) &&
      (!search || search.test(task.title) || matchingLine(task, search) !== undefined);
    const matches = search || chosen.size > 0 ? tasks.filter(isMatch) : undefined;
    this.tree.filter(matches, search);
    this.#status.textContent = `${matches ? `${formatCount(matches.length)} of ` : ""}${counted(tasks.length, "task")}`;
  }
}

function countOf(count: number): HTMLElement {
  return element("span", { class: "count" }, formatCount(count));
}

function keyHelp(): HTMLElement {
  const keys = [
    ["↑ ↓", "move"],
    ["← →", "fold"],
    ["Enter", "open"],
  ];
  return element(
    "p",
    { class: "keys" },
    keys.flatMap(([key, action]) => [element("kbd", {}, key), action]),
  );
}
