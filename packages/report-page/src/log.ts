import { coloured, PLAIN, styleAfter, type TextStyle } from "./ansi.js";
import { counted, formatElapsed, type LogLine, type Note, stripStyles } from "./core.js";
import { button, element, highlighted } from "./dom.js";
import { itemsOf, linkTo, type Task } from "./run.js";
import { bestLines, type Search } from "./search.js";

/** A long log opens with this many lines at each end. A click shows as many more. */
const PAGE = 1000;
/** Each step to another match may draw the log again, so it has fewer lines at its ends and around the match. */
const NEAR_MATCH = 100;
const EXCERPT = { first: 3, last: 9 };

type LogRow =
  { line: LogLine; number: number; style: TextStyle } | { note: Note } | { cut: number; noun: string };

/** A task's whole log, with its stages, retries and warnings in their places. */
export class LogView {
  readonly element = element("div", { class: "log", tabindex: 0 });
  readonly #rows: LogRow[];
  readonly #pattern: RegExp | undefined;
  /** The indexes of the rows that match. */
  readonly #matches: number[];
  /** The element of each of those, if it is drawn. */
  readonly #drawn = new Map<number, HTMLElement | undefined>();

  static of(task: Task, search: Search | undefined): LogView | undefined {
    const rows = logRowsOf(task);
    return rows.length > 0 ? new LogView(rows, search) : undefined;
  }

  private constructor(rows: LogRow[], search: Search | undefined) {
    this.#rows = rows;
    this.#pattern = search?.pattern;
    this.#matches = search ? bestLines(rows.map(plainText), search.terms) : [];
    for (const index of this.#matches) this.#drawn.set(index, undefined);
    if (this.matchCount === 0) this.element.append(...this.#range(0, rows.length, PAGE));
  }

  get matchCount(): number {
    return this.#matches.length;
  }

  /** Makes sure that a match is drawn, and gives its line. */
  showMatch(number: number): HTMLElement | undefined {
    const index = this.#matches[number] as number;
    if (!this.#drawn.get(index)?.isConnected)
      this.element.replaceChildren(
        ...this.#range(0, index, NEAR_MATCH),
        ...this.#range(index, this.#rows.length, NEAR_MATCH),
      );
    return this.#drawn.get(index);
  }

  /** The rows of a range. A long one has `edge` rows at each end, and a button between them. */
  #range(from: number, to: number, edge: number): HTMLElement[] {
    if (to - from <= 3 * edge) return this.#draw(from, to);
    const [hiddenFrom, hiddenTo] = [from + edge, to - edge];
    const unfold = (): void => {
      const shown = this.#range(hiddenFrom, hiddenTo, PAGE);
      more.replaceWith(...shown);
      shown[0]?.setAttribute("tabindex", "-1");
      shown[0]?.focus();
    };
    const more = button(
      { class: "gap" },
      unfold,
      `Show more of the ${counted(hiddenTo - hiddenFrom, "line")} between`,
    );
    return [...this.#draw(from, hiddenFrom), more, ...this.#draw(hiddenTo, to)];
  }

  #draw(from: number, to: number): HTMLElement[] {
    return this.#rows.slice(from, to).map((row, offset) => {
      const isMatch = this.#drawn.has(from + offset);
      const view = rowView(row, isMatch ? this.#pattern : undefined);
      if (isMatch) this.#drawn.set(from + offset, view);
      return view;
    });
  }
}

function plainText(row: LogRow): string {
  if ("cut" in row) return "";
  return "line" in row ? stripStyles(row.line[1]) : row.note[1];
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
  let style = PLAIN;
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
    logRows.push(typeof line === "number" ? { cut: line, noun: "line" } : { line, number, style });
    // A colour lasts until it is ended, as in a terminal. What ended it may have been cut.
    style = typeof line === "number" ? PLAIN : styleAfter(line[1], style);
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
    element(
      "span",
      { class: "text" },
      "line" in row ? coloured(text, row.style, search) : highlighted(text, search),
    ),
  );
}

export function cutText(count: number, noun: string): string {
  return `${counted(count, noun)} cut to keep this page small`;
}
