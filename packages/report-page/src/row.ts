import { barOf } from "./bar.js";
import { counted, formatElapsed, RESULT_WORDS } from "./core.js";
import { element, highlighted } from "./dom.js";
import { icon, namedIcon } from "./icons.js";
import { badgesOf } from "./parts.js";
import { ancestorsOf, blockingTime, itemsOf, notesOf, type Run, type Task } from "./run.js";
import { matchingLine, type Search } from "./search.js";
import { totalWait, waitText } from "./waits.js";
import type { Zoom } from "./zoom.js";

export interface RowState {
  /** `undefined` if it has no children to show. */
  isExpanded: boolean | undefined;
  /** Whether it is shown only as the parent of a match. */
  isContext: boolean;
  search: Search | undefined;
  zoom: Zoom;
}

export function rowId({ id }: Task): string {
  return `row-${id}`;
}

export function rowOf(task: Task, run: Run, { isExpanded, isContext, search, zoom }: RowState): HTMLElement {
  const depth = ancestorsOf(task).length;
  const found = search && matchingLine(task, search);
  const name = element(
    "span",
    { class: "name" },
    element("span", { class: "toggle" }, isExpanded !== undefined && icon("chevron")),
    namedIcon(task),
    element("span", { class: "title", title: task.title }, highlighted(task.title, search?.pattern)),
    badgesOf(task),
    element(
      "span",
      { class: "aside" },
      found ? highlighted(found, search.pattern) : asideOf(task, run, isExpanded),
    ),
  );
  name.style.setProperty("--depth", String(depth));
  return element(
    "div",
    {
      id: rowId(task),
      class: `row${isContext ? " context" : ""}`,
      role: "treeitem",
      "aria-level": depth + 1,
      "aria-expanded": isExpanded?.toString(),
    },
    name,
    element(
      "span",
      { class: "waited", title: waitText(task, run) },
      task.waits && formatElapsed(totalWait(task)),
    ),
    task.start === undefined
      ? element("span", { class: "took never" }, task.result !== "resumed" && "never ran")
      : element("span", { class: "took" }, formatElapsed(blockingTime(task))),
    barOf(task, run, zoom),
  );
}

/** What went wrong comes before what held the task up, and anything else after, since a long text is cut. */
function asideOf(task: Task, run: Run, isExpanded: boolean | undefined): string {
  const parts = [noteOn(task, isExpanded), waitText(task, run)].filter(Boolean);
  return (task.state === "succeeded" ? parts.reverse() : parts).join(" · ");
}

/** The one thing most worth saying beside a title, apart from its waits. */
function noteOn(task: Task, isExpanded: boolean | undefined): string {
  if (task.result === "resumed") return RESULT_WORDS.resumed;
  if (isExpanded === false) return counted(task.children.length, "task");
  if (task.message && (task.state === "skipped" || task.state === "canceled"))
    return firstLine(`${task.state}: ${task.message}`);
  if (task.evidence === "hung") return "was still running";
  if (task.blockingMs !== undefined && !task.error)
    return `then ${formatElapsed(task.ms - task.blockingMs)} in the background`;
  const fields = itemsOf(task.fields).map((field) => field.join("="));
  const text = task.error ?? task.message ?? notesOf(task, "warning")[0]?.[1] ?? fields.join("  ");
  return firstLine(text);
}

function firstLine(text: string): string {
  return text.slice(0, 200).split("\n")[0] ?? "";
}
