import { coloured } from "./ansi.js";
import { counted, formatElapsed, type LogLine, type Note, stripStyles } from "./core.js";
import { button, element, highlighted } from "./dom.js";
import { itemsOf, linkTo, type Task } from "./run.js";

/** A long log opens with this many lines at each end, and around the first match. A click shows as many more. */
const PAGE = 1000;
const EXCERPT = { first: 3, last: 9 };

type LogRow = { line: LogLine; number: number } | { note: Note } | { cut: number; noun: string };

/** A task's whole log, with its stages, retries and warnings in their places. */
export function logView(task: Task, search: RegExp | undefined): HTMLElement | undefined {
  const logRows = logRowsOf(task);
  if (logRows.length === 0) return undefined;
  const rows = (from: number, to: number): HTMLElement[] =>
    logRows.slice(from, to).map((row) => rowView(row, search));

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

  const isMatch = (row: LogRow): boolean => "line" in row && search?.test(stripStyles(row.line[1])) === true;
  const match = search ? Math.max(0, logRows.findIndex(isMatch)) : 0;
  return element("div", { class: "log", tabindex: 0 }, range(0, match), range(match, logRows.length));
}

/** The start and the end of a task's log. */
export function logExcerpt(task: Task): HTMLElement | undefined {
  const logRows = logRowsOf(task);
  if (logRows.length === 0) return undefined;
  const { first, last } = EXCERPT;
  const between =
    logRows.length > first + last + 1 ? logRows.splice(first, logRows.length - first - last) : [];
  const rows = logRows.map((row) => rowView(row, undefined));
  const count = between.reduce((sum, row) => sum + ("cut" in row ? row.cut : 1), 0);
  if (count > 0)
    rows.splice(first, 0, element("a", { class: "gap", href: linkTo(task) }, counted(count, "more line")));
  return element("div", { class: "log", tabindex: 0 }, rows);
}

function logRowsOf({ log = [], notes = [] }: Task): LogRow[] {
  const unplaced = notes.filter((note) => typeof note === "number" || note[2] !== "stack").reverse();
  // Stages and the like are listed elsewhere too, so they alone do not make a log.
  if (log.length === 0 && !itemsOf(unplaced).some(([, , kind]) => kind !== "stage")) return [];
  const logRows: LogRow[] = [];
  let number = 0;
  const addNotesUpTo = (line: number): void => {
    for (let note = unplaced.at(-1); note !== undefined; note = unplaced.at(-1)) {
      if (typeof note !== "number" && note[3] > line) return;
      unplaced.pop();
      logRows.push(typeof note === "number" ? { cut: note, noun: "note" } : { note });
    }
  };
  for (const line of log) {
    addNotesUpTo(number);
    number += typeof line === "number" ? line : 1;
    logRows.push(typeof line === "number" ? { cut: line, noun: "line" } : { line, number });
  }
  addNotesUpTo(Infinity);
  return logRows;
}

function rowView(row: LogRow, search: RegExp | undefined): HTMLElement {
  if ("cut" in row) return element("div", { class: "gap" }, cutText(row.cut, row.noun));
  const [at, text] = "line" in row ? row.line : row.note;
  const kind = "line" in row ? "" : row.note[2];
  const sign = { "": "line" in row ? row.number : "", stage: "▸", retry: "↻", warning: "⚠", stack: "" }[kind];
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
