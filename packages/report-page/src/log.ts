import { coloured } from "./ansi.js";
import { formatElapsed, type LogLine, type Note, stripStyles } from "./core.js";
import { button, counted, element, highlighted } from "./dom.js";
import { itemsOf, linkTo, type Task } from "./run.js";

/** A long log opens with this many lines at each end, and around the first match. A click shows as many more. */
const PAGE = 1000;
const EXCERPT = { first: 3, last: 9 };

type Entry = { line: LogLine; number: number } | { note: Note } | { cut: number; noun: string };

/** A task's whole log, with its stages, retries and warnings in their places. */
export function logView(task: Task, search: RegExp | undefined): HTMLElement | undefined {
  const entries = entriesOf(task);
  if (entries.length === 0) return undefined;
  const rows = (from: number, to: number): HTMLElement[] =>
    entries.slice(from, to).map((entry) => rowOf(entry, search));

  /** The rows of a range, with a button in place of the middle of a long one. */
  function range(from: number, to: number): HTMLElement[] {
    if (to - from <= 3 * PAGE) return rows(from, to);
    const [hiddenFrom, hiddenTo] = [from + PAGE, to - PAGE];
    const more = button(
      { class: "gap" },
      unfold,
      `Show more of the ${counted(hiddenTo - hiddenFrom, "line")} between`,
    );
    function unfold(): void {
      const shown = range(hiddenFrom, hiddenTo);
      more.replaceWith(...shown);
      shown[0]?.setAttribute("tabindex", "-1");
      shown[0]?.focus();
    }
    return [...rows(from, hiddenFrom), more, ...rows(hiddenTo, to)];
  }

  const isMatch = (entry: Entry): boolean =>
    "line" in entry && search?.test(stripStyles(entry.line[1])) === true;
  const match = search ? Math.max(0, entries.findIndex(isMatch)) : 0;
  return element("div", { class: "log" }, range(0, match), range(match, entries.length));
}

/** The start and the end of a task's log. */
export function logExcerpt(task: Task): HTMLElement | undefined {
  const entries = entriesOf(task);
  if (entries.length === 0) return undefined;
  const { first, last } = EXCERPT;
  const between =
    entries.length > first + last + 1 ? entries.splice(first, entries.length - first - last) : [];
  const rows = entries.map((entry) => rowOf(entry, undefined));
  const count = between.reduce((sum, entry) => sum + ("cut" in entry ? entry.cut : 1), 0);
  if (count > 0)
    rows.splice(first, 0, element("a", { class: "gap", href: linkTo(task) }, counted(count, "more line")));
  return element("div", { class: "log" }, rows);
}

function entriesOf({ log = [], notes = [] }: Task): Entry[] {
  const waiting = notes.filter((note) => typeof note === "number" || note[2] !== "stack").reverse();
  // Stages and the like are listed elsewhere too, so they alone do not make a log.
  if (log.length === 0 && !itemsOf(waiting).some(([, , kind]) => kind !== "stage")) return [];
  const entries: Entry[] = [];
  let number = 0;
  const addNotesUpTo = (line: number): void => {
    for (let note = waiting.at(-1); note !== undefined; note = waiting.at(-1)) {
      if (typeof note !== "number" && note[3] > line) return;
      waiting.pop();
      entries.push(typeof note === "number" ? { cut: note, noun: "note" } : { note });
    }
  };
  for (const line of log) {
    addNotesUpTo(number);
    number += typeof line === "number" ? line : 1;
    entries.push(typeof line === "number" ? { cut: line, noun: "line" } : { line, number });
  }
  addNotesUpTo(Infinity);
  return entries;
}

function rowOf(entry: Entry, search: RegExp | undefined): HTMLElement {
  if ("cut" in entry) return element("div", { class: "gap" }, cutText(entry.cut, entry.noun));
  const [at, text] = "line" in entry ? entry.line : entry.note;
  const kind = "line" in entry ? "" : entry.note[2];
  const sign = { "": "line" in entry ? entry.number : "", stage: "▸", retry: "↻", warning: "⚠", stack: "" }[
    kind
  ];
  // The number and the time are drawn by the styles, so that they stay out of what is copied.
  return element(
    "div",
    { class: `line ${kind}`, "data-number": sign, "data-time": formatElapsed(at) },
    element("span", { class: "text" }, kind ? highlighted(text, search) : coloured(text, search)),
  );
}

export function cutText(count: number, noun: string): string {
  return `${counted(count, noun)} cut to keep this page small`;
}
