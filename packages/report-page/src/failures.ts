import { formatCount } from "./core.js";
import { button, element } from "./dom.js";
import { namedIcon } from "./icons.js";
import { logExcerpt } from "./log.js";
import { badgesOf, durationOf, outcomeOf, pathTo } from "./parts.js";
import { ancestorsOf, linkTo, notesOf, type Run, type Task } from "./run.js";

const FIRST_CARDS = 5;
const MORE_CARDS = 50;

/** A card for each failure, and for what was running when the run was canceled. */
export function failureSections(run: Run): HTMLElement[] {
  const failed = run.tasks.filter(
    (task) => task.state === "failed" && (task.error || task.hint || isDeepest(task)),
  );
  const interrupted = run.tasks.filter(
    (task) =>
      run.verdict === "canceled" && task.state === "canceled" && task.start !== undefined && isDeepest(task),
  );
  return [...section("Failures", inOrderOfBlame(failed)), ...section("Running when canceled", interrupted)];
}

function isDeepest({ state, children }: Task): boolean {
  return !children.some((child) => child.state === state && child.start !== undefined);
}

/** Those that failed the run come first, each before the parents that it took down, and then the earliest. */
function inOrderOfBlame(tasks: Task[]): Task[] {
  const isExcused = (task: Task): boolean =>
    [task, ...ancestorsOf(task)].some(({ state, allowed }) => allowed || state !== "failed");
  return tasks
    .map((task) => ({ task, rank: 2 * Number(isExcused(task)) + Number(!isDeepest(task)) }))
    .sort((a, b) => a.rank - b.rank || endOf(a.task) - endOf(b.task))
    .map(({ task }) => task);
}

function endOf({ start = 0, ms }: Task): number {
  return start + ms;
}

function section(title: string, tasks: Task[]): HTMLElement[] {
  if (tasks.length === 0) return [];
  const cards = element("div", { class: "cards" });
  const more = button({ class: "more" }, () =>
    show(MORE_CARDS)[0]?.querySelector<HTMLElement>("h3 a")?.focus(),
  );

  function show(count: number): HTMLElement[] {
    const added = tasks.slice(cards.childElementCount, cards.childElementCount + count).map(cardOf);
    cards.append(...added);
    const left = tasks.length - cards.childElementCount;
    more.hidden = left === 0;
    more.textContent =
      left > MORE_CARDS ? `Show ${MORE_CARDS} more of ${formatCount(left)}` : `Show ${left} more`;
    return added;
  }

  show(FIRST_CARDS);
  const heading = element(
    "h2",
    {},
    `${title} `,
    element("span", { class: "count" }, formatCount(tasks.length)),
  );
  return [element("section", { "aria-label": title }, heading, cards, more)];
}

function cardOf(task: Task): HTMLElement {
  const stage = notesOf(task, "stage").at(-1)?.[1];
  return element(
    "article",
    { class: `card ${task.state}` },
    element(
      "div",
      { class: "card-head" },
      namedIcon(task.state),
      pathTo(task),
      element("h3", {}, element("a", { href: linkTo(task) }, task.title)),
      stage && element("span", { class: "badge" }, `during ${stage}`),
      badgesOf(task),
      element("span", { class: "took" }, durationOf(task)),
    ),
    outcomeOf(task),
    logExcerpt(task),
  );
}
