import { cleanLines } from "../../base/text/clean.js";
import { stripStyles } from "../../base/text/escapes.js";
import { displayWidth, fitsWidth, wrapToWidth } from "../../base/text/width.js";
import type { TableEvent } from "../../events/types.js";
import type { Look } from "../style/look.js";

const GAP = "  ";
/** Below this, columns are unreadable and each row is listed as `name: value` lines instead. */
const NARROWEST_COLUMN = 6;
const NUMBER = /^[-+]?[\d,]*\.?\d+ ?(%|[a-zA-Z]{0,3})$/;

interface Column {
  width: number;
  /** Whether it has numbers and nothing else. Not known until a cell has text. */
  isNumeric?: boolean | undefined;
  /** Whether a cell may take several lines. */
  wraps?: boolean;
}

/** Aligns a table by display width within `width` columns. Cells wrap; none is cut. */
export function tableLines(table: Pick<TableEvent, "header" | "rows">, width: number, look: Look): string[] {
  const { header, rows } = table;
  const { paint, symbols } = look;
  const count = rows.reduce((most, row) => Math.max(most, row.length), header.length);
  if (count === 0) return [];
  const columns = Array.from({ length: count }, (): Column => ({ width: 0 }));
  const head = cleanCells(header, columns, look);
  for (const column of columns) column.isNumeric = undefined;
  const body = rows.map((row) => cleanCells(row, columns, look));
  const limit = columnLimit(columns, width - GAP.length * (count - 1));
  if (limit < NARROWEST_COLUMN) return listed(head, body, width, look);
  for (const column of columns)
    if (column.width > limit) Object.assign(column, { width: limit, wraps: true });

  const rule = paint.muted(columns.map((column) => symbols.rule.repeat(column.width)).join(GAP));
  const lines = header.length === 0 ? [] : [...addRow([], head, columns).map(paint.bold), rule];
  for (const row of body) addRow(lines, row, columns);
  return lines;
}

/** Also notes in `columns` what the cells need. */
function cleanCells(row: string[], columns: Column[], { paint }: Look): string[] {
  return columns.map((column, index) => {
    const lines = cleanLines(row[index] ?? "", paint.color);
    const cell = lines.length === 1 ? (lines[0] as string) : lines.join("\n");
    for (const line of lines) column.width = Math.max(column.width, displayWidth(line));
    column.wraps ||= lines.length > 1;
    const text = column.isNumeric === false ? "" : stripStyles(cell);
    if (text) column.isNumeric = text.length < 40 && NUMBER.test(text);
    return cell;
  });
}

/** How wide a column may be for all to fit in `room`. Narrow ones leave what they do not need to the others. */
function columnLimit(columns: Column[], room: number): number {
  let left = room;
  for (const [index, { width }] of columns.toSorted((a, b) => a.width - b.width).entries()) {
    const share = Math.floor(left / (columns.length - index));
    if (width > share) return share;
    left -= width;
  }
  return Infinity;
}

/** A line that is all one style keeps it on every part. */
function wrapStyled(line: string, width: number): string[] {
  if (fitsWidth(line, width)) return [line];
  const [, open = "", text = stripStyles(line), close = ""] =
    /^((?:\x1b\[[\d;:]*m)+)([^\x1b]+)((?:\x1b\[[\d;:]*m)+)$/.exec(line) ?? [];
  return wrapToWidth(text, width).map((part) => open + part + close);
}

function addRow(lines: string[], row: string[], columns: Column[]): string[] {
  const wrapped = columns.map(({ width, wraps }, index) =>
    wraps ? row[index]?.split("\n").flatMap((line) => wrapStyled(line, width)) : undefined,
  );
  for (let at = 0, height = 1; at < height; at++) {
    let line = "";
    for (let index = 0; index < columns.length; index++) {
      const { width, isNumeric } = columns[index] as Column;
      const parts = wrapped[index];
      const text = (parts ? parts[at] : at === 0 && row[index]) || "";
      const padding = " ".repeat(Math.max(0, width - displayWidth(text)));
      line += (isNumeric ? padding + text : text + padding) + GAP;
      height = Math.max(height, parts?.length ?? 1);
    }
    lines.push(line.trimEnd());
  }
  return lines;
}

function listed(head: string[], body: string[][], width: number, { paint }: Look): string[] {
  const records = body.length > 0 ? body : [head.map(() => "")];
  return records.flatMap((row, index) => [
    ...(index > 0 ? [""] : []),
    ...row.flatMap((cell, column) => {
      const name = head[column];
      const text = `${name && `${paint.bold(name)}: `}${cell}`.replaceAll("\n", " ").trimEnd();
      return text === "" ? [] : wrapStyled(text, Math.max(2, width));
    }),
  ]);
}
