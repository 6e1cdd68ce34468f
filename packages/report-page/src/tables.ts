import { element, highlighted } from "./dom.js";
import { cutText } from "./log.js";
import type { Task } from "./run.js";

const NUMERIC = /^[-+]?[\d.,]+\s?[a-z%]{0,3}$/i;

interface Table {
  title: string;
  header: string[];
  rows: string[][];
}

/** A task's tables, and a mark for the rows that were cut. */
export function tablesOf(task: Task, search: RegExp | undefined): HTMLElement[] {
  const tables = new Map<number, Table>();
  const marks: HTMLElement[] = [];
  for (const row of task.tables ?? []) {
    if (typeof row === "number") {
      marks.push(element("p", { class: "cut" }, cutText(row, "table row")));
      continue;
    }
    const [number, title, header, cells] = row;
    const table = tables.get(number) ?? { title, header, rows: [] };
    tables.set(number, table);
    if (cells) table.rows.push(cells);
  }
  return [...[...tables.values()].map((table) => tableView(table, search)), ...marks];
}

function tableView({ title, header, rows }: Table, search: RegExp | undefined): HTMLElement {
  const isNumeric = header.map((_name, column) =>
    rows.every((row) => !row[column] || NUMERIC.test(row[column])),
  );
  const rowView = (tag: "th" | "td", cells: string[]): HTMLElement =>
    element(
      "tr",
      {},
      cells.map((cell, column) =>
        element(tag, { class: isNumeric[column] ? "numeric" : undefined }, highlighted(cell, search)),
      ),
    );
  const body = rows.map((cells) => rowView("td", cells));
  const table = element("table", {}, element("thead", {}, rowView("th", header)), element("tbody", {}, body));
  return element(
    "section",
    {},
    element("h3", {}, title || "Table"),
    element("div", { class: "table", tabindex: 0 }, table),
  );
}
