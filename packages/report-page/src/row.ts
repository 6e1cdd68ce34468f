import { barOf } from "./bar.js";
import { counted, element, highlighted } from "./dom.js";
import { icon, namedIcon } from "./icons.js";
import { badgesOf, durationOf } from "./parts.js";
import { itemsOf, notesOf, type Task } from "./run.js";
import { matchingLine } from "./search.js";

export interface RowState {
  /** `undefined` if it has no children to show. */
  isExpanded: boolean | undefined;
  /** Whether it is shown only as the parent of a match. */
  isContext: boolean;
  search: RegExp | undefined;
}

export function rowId({ id }: Task): string {
  return `row-${id}`;
}

export function rowOf(task: Task, total: number, { isExpanded, isContext, search }: RowState): HTMLElement {
  const found = search && !search.test(task.title) ? matchingLine(task, search) : undefined;
  const name = element(
    "span",
    { class: "name" },
    element("span", { class: "toggle" }, isExpanded !== undefined && icon("chevron")),
    namedIcon(task.state),
    element("span", { class: "title", title: task.title }, highlighted(task.title, search)),
    badgesOf(task),
    element("span", { class: "aside" }, found ? highlighted(found, search) : asideOf(task, isExpanded)),
  );
  name.style.setProperty("--depth", String(task.depth));
  return element(
    "div",
    {
      id: rowId(task),
      class: `row${isContext ? " context" : ""}`,
      role: "treeitem",
      "aria-level": task.depth + 1,
      "aria-expanded": isExpanded?.toString(),
    },
    name,
    element("span", { class: "took" }, durationOf(task)),
    barOf(task, total),
  );
}

/** The one thing most worth saying beside a title. */
function asideOf(task: Task, isExpanded: boolean | undefined): string {
  if (isExpanded === false) return counted(task.children.length, "task");
  if (task.message && (task.state === "skipped" || task.state === "canceled"))
    return firstLine(`${task.state}: ${task.message}`);
  const fields = itemsOf(task.fields).map((field) => field.join("="));
  return firstLine(task.error ?? task.message ?? notesOf(task, "warning")[0]?.[1] ?? fields.join("  "));
}

function firstLine(text: string): string {
  return text.slice(0, 200).split("\n")[0] ?? "";
}
