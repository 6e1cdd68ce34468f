import type { ComponentChildren, VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { colorsOf, type Span, spanReader } from "./ansi.js";
import { counted, formatElapsed, type Note } from "./core.js";
import { cutText, marked, TaskLink } from "./parts.js";
import { notesOf, type Task } from "./run.js";
import { bestLines, search } from "./search.js";

/** A long log opens with this many lines at each end. A click shows as many more. */
const PAGE = 1000;
/** A step to another match may draw the log again, so it has fewer lines at its ends and around the match. */
const NEAR_MATCH = 100;
const EXCERPT = { first: 3, last: 9 };
const SIGNS = { stage: "▸", retry: "↻", warning: "⚠", stack: "" };

type LogRow =
  | { at: number; spans: Span[]; kind?: Note["kind"]; sign: string | number; match?: number }
  | { cut: number; noun: string };

/** A task's whole log, with its stages, retries and warnings in their places. */
export function logRowsOf(task: Task): LogRow[] {
  const { log = [], notes = [] } = task;
  // Stages are listed elsewhere too, so they alone do not make a log.
  if (log.length === 0 && notesOf(task, "retry", "warning").length === 0) return [];
  const unplaced = notes.toReversed();
  const rows: LogRow[] = [];
  const addNotesUpTo = (line: number): void => {
    for (let note = unplaced.at(-1); note !== undefined; note = unplaced.at(-1)) {
      if (typeof note === "number") rows.push({ cut: note, noun: "note" });
      else if (note.line > line) return;
      else if (note.kind !== "stack")
        rows.push({ ...note, spans: [{ text: note.text }], sign: SIGNS[note.kind] });
      unplaced.pop();
    }
  };
  let number = 0;
  let spansOf = spanReader();
  for (const line of log) {
    addNotesUpTo(number);
    if (typeof line === "number") {
      rows.push({ cut: line, noun: "line" });
      number += line;
      // What ended a colour may have been cut.
      spansOf = spanReader();
    } else rows.push({ at: line[0], spans: spansOf(line[1]), sign: ++number });
  }
  addNotesUpTo(Infinity);
  return rows;
}

/** Numbers the rows that best match the search, in `match`, and gives their indexes. */
export function markMatches(rows: LogRow[]): number[] {
  if (!search.value) return [];
  const texts = rows.map((row) => ("cut" in row ? "" : textOf(row.spans)));
  const best = bestLines(texts, search.value.terms);
  for (const [match, index] of best.entries()) Object.assign(rows[index] as LogRow, { match });
  return best;
}

/** `around` is the index of a row that must be drawn. Rows that are close together share one drawing of the log. */
export function Log({ rows, around }: { rows: LogRow[]; around: number | undefined }): VNode {
  const middle = around === undefined ? undefined : Math.round(around / NEAR_MATCH) * NEAR_MATCH;
  return useMemo(() => {
    if (middle === undefined) return logBox(<Abridged rows={rows} edge={PAGE} />);
    return logBox([
      <Abridged key={`before ${middle}`} rows={rows.slice(0, middle)} edge={NEAR_MATCH} />,
      <Abridged key={`after ${middle}`} rows={rows.slice(middle)} edge={NEAR_MATCH} />,
    ]);
  }, [rows, middle]);
}

/** The start and the end of a task's log. */
export function LogExcerpt({ task }: { task: Task }): VNode | false {
  const rows = logRowsOf(task);
  const { first, last } = EXCERPT;
  const between = rows.length > first + last + 1 ? rows.splice(first, rows.length - first - last) : [];
  const views = rows.map(rowView);
  const count = between.reduce((sum, row) => sum + ("cut" in row ? row.cut : 1), 0);
  if (count > 0)
    views.splice(first, 0, <TaskLink task={task} class="gap" text={counted(count, "more line")} />);
  return rows.length > 0 && logBox(views);
}

function logBox(rows: ComponentChildren): VNode {
  return (
    <div class="log" tabIndex={0}>
      {rows}
    </div>
  );
}

/** A long run of rows has `edge` of them at each end, and a button between them. */
function Abridged({ rows, edge }: { rows: LogRow[]; edge: number }): ComponentChildren {
  const [isUnfolded, setUnfolded] = useState(false);
  if (rows.length <= 3 * edge) return rows.map(rowView);
  const between = rows.slice(edge, -edge);
  function unfold({ currentTarget }: Event): void {
    // The button goes, so the line above it takes the keyboard's focus.
    const above = (currentTarget as Element).previousElementSibling as HTMLElement;
    above.tabIndex = -1;
    above.focus();
    setUnfolded(true);
  }
  const more = (
    <button type="button" class="gap" onClick={unfold}>
      Show more of the {counted(between.length, "line")} between
    </button>
  );
  const middle = isUnfolded ? <Abridged rows={between} edge={PAGE} /> : more;
  return [rows.slice(0, edge).map(rowView), middle, rows.slice(-edge).map(rowView)];
}

function rowView(row: LogRow): VNode {
  if ("cut" in row) return <div class="gap">{cutText(row.cut, row.noun)}</div>;
  const { at, kind = "", sign, spans, match } = row;
  const isMatch = match !== undefined;
  const parts = (isMatch ? markable(spans) : spans).map(({ text, style }) => {
    const content = isMatch ? marked(text) : text;
    if (!style) return content;
    return (
      <span class={style.decorations.join(" ")} style={colorsOf(style)}>
        {content}
      </span>
    );
  });
  // The number and the time are drawn by the styles, so that they stay out of what is copied.
  return (
    <div class={`line ${kind}`} data-number={sign} data-time={formatElapsed(at)} data-match={match}>
      <span class="text">{parts}</span>
    </div>
  );
}

/** A match cannot be marked across two colours, so such a line is shown without them. */
function markable(spans: Span[]): Span[] {
  const matchesIn = ({ text }: Span): string[] =>
    text.split(search.value?.pattern ?? "").filter((_, index) => index % 2 === 1);
  const whole = { text: textOf(spans) };
  return spans.flatMap(matchesIn).join("\n") === matchesIn(whole).join("\n") ? spans : [whole];
}

function textOf(spans: Span[]): string {
  return spans.map(({ text }) => text).join("");
}
