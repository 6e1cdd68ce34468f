import { copyButton } from "./copy.js";
import { counted, formatElapsed, RESULT_WORDS } from "./core.js";
import { button, type Child, capitalised, element, highlighted } from "./dom.js";
import { icon, namedIcon, resultIcon } from "./icons.js";
import { cutText, LogView } from "./log.js";
import { matchStepper } from "./matches.js";
import { badgesOf, durationOf, outcomeOf, pathTo, stackOf } from "./parts.js";
import { lengthOf, linkTo, type Run, stagesOf, type Task } from "./run.js";
import type { Search } from "./search.js";
import { tablesOf } from "./tables.js";
import { waitTotals } from "./waits.js";

const MAX_CHILDREN = 20;

/** The dialog in which a task opens. */
export class TaskDialog {
  readonly element = element("dialog", { class: "sheet", "aria-labelledby": "sheet-title" });
  readonly #run: Run;

  constructor(run: Run) {
    this.#run = run;
    // The content fills the dialog, so a click on the dialog itself is on its backdrop.
    this.element.addEventListener("mousedown", ({ target }) => target === this.element && this.close());
  }

  show(task: Task, search: Search | undefined): void {
    const log = LogView.of(task, search);
    const content = contentOf(task, this.#run, log?.element, search?.pattern);
    const body = element("div", { class: "sheet-body", tabindex: 0 }, content);
    if (body.childElementCount === 0)
      body.append(element("p", { class: "empty" }, "This task logged nothing."));
    this.element.replaceChildren(this.#headOf(task), body);
    if (!this.element.open) this.element.showModal();
    body.focus();
    const stepper = matchStepper(body, log);
    if (stepper) body.after(stepper);
  }

  close(): void {
    this.element.close();
  }

  #headOf(task: Task): HTMLElement {
    return element(
      "div",
      { class: `sheet-head ${task.result}` },
      pathTo(task),
      element(
        "h2",
        { id: "sheet-title" },
        resultIcon(task.result),
        element("a", { href: linkTo(task) }, task.title),
      ),
      element(
        "p",
        { class: "facts" },
        element("span", {}, element("strong", {}, capitalised(task.state)), timesOf(task)),
        badgesOf(task),
        task.critical && element("span", { class: "badge critical" }, "critical path"),
        copyButton(task, this.#run),
      ),
      button({ class: "close", "aria-label": "Close" }, () => this.close(), icon("failed")),
    );
  }
}

function timesOf(task: Task): string {
  const { start, service, blockingMs, result } = task;
  if (start === undefined) return `, ${result === "resumed" ? RESULT_WORDS.resumed : "never ran"}`;
  const ready = service && blockingMs !== undefined ? ` · ready after ${formatElapsed(blockingMs)}` : "";
  return ` in ${durationOf(task)} · began at ${formatElapsed(start)}${ready}`;
}

function contentOf(task: Task, run: Run, log: HTMLElement | undefined, search: RegExp | undefined): Child[] {
  const lines = element("span", { class: "count" }, counted(lengthOf(task.log), "line"));
  return [
    ...outcomeOf(task, search),
    ...stackOf(task),
    section("Waited for", waitRows(task, run)),
    section("Fields", fieldsOf(task, search)),
    section("Stages", stageRows(task)),
    section("Tasks", childRows(task)),
    ...tablesOf(task, search),
    log && element("section", {}, element("h3", {}, "Log ", task.log && lines), log),
  ];
}

function section(title: string, rows: HTMLElement[]): Child {
  return (
    rows.length > 0 &&
    element("section", {}, element("h3", {}, title), element("ul", { class: "list" }, rows))
  );
}

function waitRows(task: Task, run: Run): HTMLElement[] {
  return waitTotals(task, run).map(({ cause, subject, dependency, ms }) =>
    element(
      "li",
      {},
      element("span", { class: "key" }, capitalised(cause)),
      dependency ? element("a", { href: linkTo(dependency) }, subject) : subject,
      element("span", { class: "took" }, formatElapsed(ms)),
    ),
  );
}

function fieldsOf({ fields = [] }: Task, search: RegExp | undefined): HTMLElement[] {
  return fields.map((field) => {
    if (typeof field === "number") return element("li", {}, cutText(field, "field"));
    const [name, value] = field.map((text) => highlighted(text, search));
    return element("li", {}, element("span", { class: "key" }, name), element("code", {}, value));
  });
}

function stageRows(task: Task): HTMLElement[] {
  return stagesOf(task).map(({ name, ms }) => {
    const meter = element("span", { class: "meter" });
    meter.style.setProperty("--share", String(task.ms > 0 ? ms / task.ms : 0));
    const took = element("span", { class: "took" }, formatElapsed(ms));
    return element("li", {}, element("span", { class: "key" }, name), meter, took);
  });
}

/** Failed children come first, as a parent does not repeat their errors. */
function childRows({ children }: Task): HTMLElement[] {
  const rows = children
    .toSorted((a, b) => Number(b.state === "failed") - Number(a.state === "failed"))
    .slice(0, MAX_CHILDREN)
    .map((child) =>
      element(
        "li",
        {},
        namedIcon(child),
        element("a", { href: linkTo(child) }, child.title),
        element("span", { class: "took" }, durationOf(child)),
      ),
    );
  const left = children.length - rows.length;
  return left > 0
    ? [...rows, element("li", { class: "empty" }, `${counted(left, "more task")} in the timeline`)]
    : rows;
}
