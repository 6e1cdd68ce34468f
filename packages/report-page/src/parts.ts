// What a failure's card and a task's dialog both show.
import { formatElapsed } from "./core.js";
import { type Child, element, highlighted } from "./dom.js";
import { ancestorsOf, linkTo, notesOf, type Task } from "./run.js";

export function pathTo(task: Task): HTMLElement | undefined {
  const links = ancestorsOf(task).map((ancestor) => element("a", { href: linkTo(ancestor) }, ancestor.title));
  return links.length > 0 ? element("div", { class: "path" }, links) : undefined;
}

export function durationOf({ start, ms }: Task): string {
  return start === undefined ? "" : formatElapsed(ms);
}

export function badgesOf({ attempts, result, service, progress }: Task): Child[] {
  return [
    attempts !== undefined && element("span", { class: "badge retried" }, `${attempts} attempts`),
    result === "allowed" && element("span", { class: "badge" }, "allowed to fail"),
    result === "handled" && element("span", { class: "badge" }, "error handled"),
    service && element("span", { class: "badge" }, "service"),
    progress && element("span", { class: "badge" }, progress),
  ];
}

/** The result's message, the error and the hint. */
export function outcomeOf({ message, error, hint }: Task, search?: RegExp): Child[] {
  return [
    message && element("p", { class: "message" }, highlighted(message, search)),
    error && errorView(error, search),
    hint &&
      element(
        "p",
        { class: "hint" },
        element("b", {}, "Hint"),
        element("span", {}, highlighted(hint, search)),
      ),
  ];
}

/** The first line is a sentence, which wraps. The rest may be a code frame or a diff, whose columns must line up. */
export function errorView(error: string, search: RegExp | undefined): HTMLElement {
  const headlineEnd = error.indexOf("\n") + 1 || error.length;
  return element(
    "pre",
    { class: "error", tabindex: 0 },
    element("span", { class: "sentence" }, highlighted(error.slice(0, headlineEnd), search)),
    highlighted(error.slice(headlineEnd), search),
  );
}

export function stackOf(task: Task): Child[] {
  return notesOf(task, "stack").map(([, stack]) =>
    element(
      "details",
      { class: "stack" },
      element("summary", {}, "Stack trace"),
      element("pre", { tabindex: 0 }, stack),
    ),
  );
}
