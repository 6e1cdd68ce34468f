import { cleanLines } from "../../base/text/clean.js";
import { stripStyles } from "../../base/text/escapes.js";
import { displayWidth, padToWidth, wrapToWidth } from "../../base/text/width.js";
import type { Paint } from "../style/paint.js";
import type { Symbols } from "../style/symbols.js";

const GAP = "  ";
/** Below this, columns are unreadable and each row is listed as `name: value` lines instead. */
const NARROWEST_COLUMN = 6;
const NUMBER = /^[-+]?[\d,]*\.?\d+ ?(%|[a-zA-Z]{0,3})$/;

interface TableData {
  header: readonly string[];
  rows: readonly (readonly string[])[];
}

interface Style {
  paint: Paint;
  symbols: Symbols;
}

/** The lines of one cell. */
type Cell = string[];

/** Aligns a table by display width within `width` columns. Cells wrap; none is cut. */
export function tableLines({ header, rows }: TableData, width: number, { paint, symbols }: Style): string[] {
  const count = rows.reduce((most, row) => Math.max(most, row.length), header.length);
  const toCells = (row: readonly string[]): Cell[] =>
    Array.from({ length: count }, (_, column) => cleanLines(row[column] ?? "", paint.color));
  const head = toCells(header);
  const body = rows.map(toCells);
  const natural = head.map((cell, column) =>
    body.reduce((most, row) => Math.max(most, cellWidth(row[column] as Cell)), cellWidth(cell)),
  );
  const widths = fitColumns(natural, width - GAP.length * (count - 1));
  if (count === 0) return [];
  if (!widths) return listed(head, body, width, paint);

  const numeric = head.map((_, column) => isNumeric(body.map((row) => row[column] as Cell)));
  const lines = body.flatMap((row) => rowLines(row, widths, numeric));
  if (header.length === 0) return lines;
  const rule = paint.muted(widths.map((size) => symbols.rule.repeat(size)).join(GAP));
  return [...rowLines(head, widths, numeric).map(paint.bold), rule, ...lines];
}

function cellWidth(cell: Cell): number {
  return cell.reduce((most, line) => Math.max(most, displayWidth(line)), 0);
}

function isNumeric(cells: Cell[]): boolean {
  const texts = cells.map((cell) => stripStyles(cell.join(" "))).filter(Boolean);
  return texts.length > 0 && texts.every((text) => text.length < 40 && NUMBER.test(text));
}

/** Narrows the widest columns first. */
function fitColumns(natural: number[], room: number): number[] | undefined {
  let left = room;
  for (const [index, size] of natural.toSorted((a, b) => a - b).entries()) {
    const share = Math.floor(left / (natural.length - index));
    if (size > share) return share < NARROWEST_COLUMN ? undefined : natural.map((n) => Math.min(n, share));
    left -= size;
  }
  return natural;
}

function wrapCell(cell: Cell, width: number): Cell {
  return cell.flatMap((line) => (displayWidth(line) <= width ? line : wrapStyled(line, width)));
}

/** A line that is all one style keeps it on every part. */
function wrapStyled(line: string, width: number): string[] {
  const [, open = "", text = stripStyles(line), close = ""] =
    /^((?:\x1b\[[\d;:]*m)+)([^\x1b]+)((?:\x1b\[[\d;:]*m)+)$/.exec(line) ?? [];
  return wrapToWidth(text, width).map((part) => open + part + close);
}

function rowLines(row: Cell[], widths: number[], numeric: boolean[]): string[] {
  const cells = row.map((cell, column) => wrapCell(cell, widths[column] as number));
  const height = cells.reduce((most, cell) => Math.max(most, cell.length), 1);
  return Array.from({ length: height }, (_, index) =>
    cells
      .map((cell, column) => align(cell[index] ?? "", widths[column] as number, numeric[column] as boolean))
      .join(GAP)
      .trimEnd(),
  );
}

function align(text: string, width: number, right: boolean): string {
  return right ? " ".repeat(Math.max(0, width - displayWidth(text))) + text : padToWidth(text, width);
}

function listed(head: Cell[], body: Cell[][], width: number, paint: Paint): string[] {
  const records = body.length > 0 ? body : [head.map(() => [""])];
  return records.flatMap((row, index) => [
    ...(index > 0 ? [""] : []),
    ...row.flatMap((cell, column) => {
      const name = (head[column] as Cell).join(" ");
      const text = `${name && `${paint.bold(name)}: `}${cell.join(" ")}`.trimEnd();
      return text === "" ? [] : wrapCell([text], Math.max(2, width));
    }),
  ]);
}
