import { copyButton } from "./copy.js";
import { formatCount } from "./core.js";
import { button, element } from "./dom.js";
import { namedIcon } from "./icons.js";
import { logExcerpt } from "./log.js";
import { badgesOf, durationOf, errorView, outcomeOf, pathTo } from "./parts.js";
import { linkTo, notesOf, type Run, type Task } from "./run.js";

const FIRST_CARDS = 5;
const MORE_CARDS = 50;

/** A card for each failure, and for each task that may explain one. */
export function failureSections(run: Run): HTMLElement[] {
  const failed = run.notable.filter(({ result }) => result === "failed");
  // A run that exits in the middle of a task has failed, although no task has.
  const wasStopped =
    run.verdict === "canceled" ||
    run.verdict === "unknown" ||
    (run.verdict === "failed" && !run.totals.failed);
  const interrupted = run.notable.filter(
    (task) => task.evidence === "hung" || (wasStopped && isDeepestCanceled(task)),
  );
  const services = run.notable.filter(({ evidence }) => evidence === "service");
  // Failures that did not fit in the page are counted, so that the heading agrees with the header.
  return [
    ...exitSection(run),
    ...section("Failures", causesFirst(failed), run, run.totals.failed),
    ...section("Running when canceled", interrupted, run),
    ...section("Services in use", services, run),
  ];
}

/** The error that ended the process, if no task has it. */
function exitSection({ exit }: Run): HTMLElement[] {
  if (!exit?.error) return [];
  const title = "The error that ended the run";
  const card = element("article", { class: "card failed" }, errorView(exit.error, undefined));
  return [element("section", { "aria-label": title }, element("h2", {}, title), card)];
}

/** These go below the timeline, since they do not explain the run's result. */
export function toleratedSections(run: Run): HTMLElement[] {
  const tolerated = run.notable.filter(
    ({ result, error, hint }) => (result === "allowed" || result === "handled") && (error || hint),
  );
  return section("Errors that did not fail the run", causesFirst(tolerated), run);
}

function isDeepestCanceled(task: Task): boolean {
  const wasCanceled = ({ state, start, service }: Task): boolean =>
    state === "canceled" && start !== undefined && !service;
  return wasCanceled(task) && !task.children.some(wasCanceled);
}

/** The earliest first, but a parent after all that failed by themselves. */
function causesFirst(tasks: Task[]): Task[] {
  const rankOf = ({ children }: Task): number => Number(children.some(({ state }) => state === "failed"));
  return tasks
    .map((task) => ({ task, rank: rankOf(task), end: (task.start ?? 0) + task.ms }))
    .sort((a, b) => a.rank - b.rank || a.end - b.end)
    .map(({ task }) => task);
}

function section(title: string, tasks: Task[], run: Run, total = tasks.length): HTMLElement[] {
  if (tasks.length === 0) return [];
  const cards = element("div", { class: "cards" });
  const more = button({ class: "more" }, () =>
    show(MORE_CARDS)[0]?.querySelector<HTMLElement>("h3 a")?.focus(),
  );

  function show(count: number): HTMLElement[] {
    const shown = cards.childElementCount;
    const added = tasks.slice(shown, shown + count).map((task) => cardOf(task, run));
    cards.append(...added);
    const left = tasks.length - cards.childElementCount;
    more.hidden = left === 0;
    more.textContent =
      left > MORE_CARDS ? `Show ${MORE_CARDS} more of ${formatCount(left)}` : `Show ${left} more`;
    return added;
  }

  show(FIRST_CARDS);
  const heading = element("h2", {}, `${title} `, element("span", { class: "count" }, formatCount(total)));
  return [element("section", { "aria-label": title }, heading, cards, more)];
}

function cardOf(task: Task, run: Run): HTMLElement {
  const stage = notesOf(task, "stage").at(-1)?.[1];
  return element(
    "article",
    { class: `card ${task.result}` },
    element(
      "div",
      { class: "card-head" },
      namedIcon(task),
      pathTo(task),
      element("h3", {}, element("a", { href: linkTo(task) }, task.title)),
      stage && element("span", { class: "badge" }, `during ${stage}`),
      badgesOf(task),
      element("span", { class: "took" }, durationOf(task)),
      copyButton(task, run),
    ),
    task.evidence !== "service" && outcomeOf(task),
    logExcerpt(task),
  );
}
