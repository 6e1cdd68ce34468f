import { cleanLines } from "../../base/text/clean.js";
import { stripStyles } from "../../base/text/escapes.js";
import { displayWidth, wrapToWidth } from "../../base/text/width.js";
import type { TableEvent } from "../../events/types.js";
import type { Look } from "../style/look.js";

const GAP = "  ";
/** Below this, columns are unreadable and each row is listed as `name: value` lines instead. */
const NARROWEST_COLUMN = 6;
const NUMBER = /^[-+]?[\d,]*\.?\d+ ?(%|[a-zA-Z]{0,3})$/;

/** The lines of one cell. */
type Cell = string[];

interface Column {
  width: number;
  /** Whether it has numbers and nothing else. Not known until a cell has text. */
  isNumeric?: boolean;
  wraps?: boolean;
}

/** Aligns a table by display width within `width` columns. Cells wrap; none is cut. */
export function tableLines(
  { header, rows }: Pick<TableEvent, "header" | "rows">,
  width: number,
  look: Look,
): string[] {
  const { paint, symbols } = look;
  const count = rows.reduce((most, row) => Math.max(most, row.length), header.length);
  if (count === 0) return [];
  const columns = Array.from({ length: count }, (): Column => ({ width: 0 }));
  const measure = (row: string[]): Cell[] =>
    columns.map((column, index) => {
      const cell = cleanLines(row[index] ?? "", paint.color);
      for (const line of cell) column.width = Math.max(column.width, displayWidth(line));
      const text = row === header || column.isNumeric === false ? "" : stripStyles(cell.join(" "));
      if (text) column.isNumeric = text.length < 40 && NUMBER.test(text);
      return cell;
    });
  const head = measure(header);
  const body = rows.map(measure);
  if (!narrowToFit(columns, width - GAP.length * (count - 1))) return listed(head, body, width, look);

  const rule = paint.muted(columns.map((column) => symbols.rule.repeat(column.width)).join(GAP));
  const lines = header.length === 0 ? [] : [...rowLines(head, columns).map(paint.bold), rule];
  for (const row of body) for (const line of rowLines(row, columns)) lines.push(line);
  return lines;
}

/** Narrows the widest columns first. Returns whether they are still readable. */
function narrowToFit(columns: Column[], room: number): boolean {
  let left = room;
  for (const [index, { width }] of columns.toSorted((a, b) => a.width - b.width).entries()) {
    const share = Math.floor(left / (columns.length - index));
    if (width > share) {
      for (const column of columns)
        if (column.width > share) Object.assign(column, { width: share, wraps: true });
      return share >= NARROWEST_COLUMN;
    }
    left -= width;
  }
  return true;
}

/** A line that is all one style keeps it on every part. */
function wrapStyled(line: string, width: number): string[] {
  if (displayWidth(line) <= width) return [line];
  const [, open = "", text = stripStyles(line), close = ""] =
    /^((?:\x1b\[[\d;:]*m)+)([^\x1b]+)((?:\x1b\[[\d;:]*m)+)$/.exec(line) ?? [];
  return wrapToWidth(text, width).map((part) => open + part + close);
}

function rowLines(row: Cell[], columns: Column[]): string[] {
  const lines = [""];
  let blank = "";
  columns.forEach(({ width, isNumeric, wraps }, index) => {
    const cell = row[index] as Cell;
    const parts = wraps ? cell.flatMap((line) => wrapStyled(line, width)) : cell;
    for (let at = 0; at < Math.max(parts.length, lines.length); at++) {
      const text = parts[at] ?? "";
      const padding = " ".repeat(Math.max(0, width - displayWidth(text)));
      lines[at] = (lines[at] ?? blank) + (isNumeric ? padding + text : text + padding) + GAP;
    }
    blank += " ".repeat(width) + GAP;
  });
  return lines.map((line) => line.trimEnd());
}

function listed(head: Cell[], body: Cell[][], width: number, { paint }: Look): string[] {
  const records = body.length > 0 ? body : [head.map(() => [""])];
  return records.flatMap((row, index) => [
    ...(index > 0 ? [""] : []),
    ...row.flatMap((cell, column) => {
      const name = (head[column] as Cell).join(" ");
      const text = `${name && `${paint.bold(name)}: `}${cell.join(" ")}`.trimEnd();
      return text === "" ? [] : wrapStyled(text, Math.max(2, width));
    }),
  ]);
}
