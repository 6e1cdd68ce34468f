import type { VNode } from "preact";
import type { TableRow } from "./core.js";
import { cutText, marked } from "./parts.js";
import { itemsOf, type Task } from "./run.js";

const NUMERIC = /^[-+]?[\d.,]+\s?[a-z%]{0,3}$/i;

/** A task's tables, and a mark for the rows that were cut. */
export function tablesOf({ tables }: Task): (VNode | false)[] {
  const byTable = new Map<number, TableRow[]>();
  for (const row of itemsOf(tables)) byTable.get(row[0])?.push(row) ?? byTable.set(row[0], [row]);
  const cut = tables?.find((row) => typeof row === "number");
  return [
    ...[...byTable.values()].map(tableView),
    cut !== undefined && <p class="cut">{cutText(cut, "table row")}</p>,
  ];
}

function tableView(tableRows: TableRow[]): VNode {
  const [, title, header] = tableRows[0] as TableRow;
  const rows = tableRows.flatMap(([, , , cells]) => (cells ? [cells] : []));
  const classes = header.map((_name, column) =>
    rows.every((row) => !row[column] || NUMERIC.test(row[column])) ? "numeric" : undefined,
  );
  const rowView = (Cell: "th" | "td", cells: string[]): VNode => (
    <tr>
      {cells.map((cell, column) => (
        <Cell class={classes[column]}>{marked(cell)}</Cell>
      ))}
    </tr>
  );
  return (
    <section>
      <h3>{title || "Table"}</h3>
      <div class="table" tabIndex={0}>
        <table>
          <thead>{rowView("th", header)}</thead>
          <tbody>{rows.map((cells) => rowView("td", cells))}</tbody>
        </table>
      </div>
    </section>
  );
}
