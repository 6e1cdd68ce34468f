// What a failure's card and a task's sheet both show.
import { formatElapsed } from "./core.js";
import { type Child, element, highlighted } from "./dom.js";
import { ancestorsOf, linkTo, notesOf, type Task } from "./run.js";

export function pathTo(task: Task): HTMLElement | undefined {
  const links = ancestorsOf(task).map((above) => element("a", { href: linkTo(above) }, above.title));
  return links.length > 0 ? element("div", { class: "path" }, links) : undefined;
}

export function durationOf({ start, ms }: Task): string {
  return start === undefined ? "" : formatElapsed(ms);
}

export function badgesOf({ attempts, allowed }: Task): Child[] {
  return [
    attempts !== undefined && element("span", { class: "badge retried" }, `${attempts} attempts`),
    allowed && element("span", { class: "badge" }, "allowed to fail"),
  ];
}

/** The result's message, the error and the hint. */
export function outcomeOf({ message, error, hint }: Task, search?: RegExp): Child[] {
  return [
    message && element("p", { class: "message" }, highlighted(message, search)),
    error && element("pre", { class: "error" }, highlighted(error, search)),
    hint &&
      element(
        "p",
        { class: "hint" },
        element("b", {}, "Hint"),
        element("span", {}, highlighted(hint, search)),
      ),
  ];
}

export function stackOf(task: Task): Child[] {
  return notesOf(task, "stack").map(([, stack]) =>
    element("details", { class: "stack" }, element("summary", {}, "Stack trace"), element("pre", {}, stack)),
  );
}
