import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { closeTask, linkedTask } from "./address.js";
import { CopyButton } from "./copy.js";
import { counted, formatCount, formatElapsed, RESULT_WORDS, type TableRow } from "./core.js";
import { Icon, IconButton } from "./icons.js";
import { Log, logRowsOf, markMatches } from "./log.js";
import { Badges, capitalised, cutText, Duration, marked, Outcome, Path, TaskLink } from "./parts.js";
import { itemsOf, lengthOf, notesOf, type Task } from "./run.js";
import { waitTotals } from "./waits.js";

const MAX_CHILDREN = 20;
const NUMERIC = /^[-+]?[\d.,]+\s?[a-z%]{0,3}$/i;

/** The task that the address names, in a dialog. */
export function TaskDialog(): VNode {
  const task = linkedTask.value;
  const dialog = useRef<HTMLDialogElement>(null);
  const close = (): void => dialog.current?.close();
  useLayoutEffect(() => {
    if (task) dialog.current?.showModal();
    else close();
    dialog.current?.querySelector<HTMLElement>(".sheet-body")?.focus();
  }, [task]);
  // The content fills the dialog, so a click on the dialog itself is on its backdrop.
  return (
    <dialog
      ref={dialog}
      class="sheet"
      aria-labelledby="sheet-title"
      onClose={() => dialog.current?.open || closeTask()}
      onMouseDown={({ target }) => target === dialog.current && close()}
    >
      {task && (
        <div key={`head ${task.id}`} class={`sheet-head ${task.result}`}>
          <Path task={task} />
          <h2 id="sheet-title">
            <Icon name={task.result} />
            <TaskLink task={task} />
          </h2>
          <p class="facts">
            <span>
              <strong>{capitalised(task.state)}</strong>
              {timesOf(task)}
            </span>
            <Badges task={task} />
            {task.critical && <span class="badge critical">critical path</span>}
            <CopyButton task={task} />
          </p>
          <IconButton icon="failed" label="Close" onClick={close} />
        </div>
      )}
      {task && <Body key={task.id} task={task} />}
    </dialog>
  );
}

/** It opens at the search's first match. The log's lines come first, since they are what is usually pasted. */
function Body({ task }: { task: Task }): VNode {
  const body = useRef<HTMLElement>(null);
  const details = useMemo(() => detailsOf(task), []);
  const rows = useMemo(() => logRowsOf(task), []);
  const inLog = useMemo(() => markMatches(rows), []);
  const [elsewhere, setElsewhere] = useState<Element[]>([]);
  const [index, setIndex] = useState(0);
  const count = inLog.length + elsewhere.length;
  const step = (by: number): unknown => count > 0 && setIndex((index + by + count) % count);
  useLayoutEffect(() => setElsewhere([...(body.current?.querySelectorAll("mark:not(.log mark)") ?? [])]), []);
  useLayoutEffect(() => {
    const match = elsewhere[index - inLog.length] ?? body.current?.querySelector(`[data-match="${index}"]`);
    match?.classList.add("current");
    (match?.querySelector("mark") ?? match)?.scrollIntoView({ block: "center", inline: "nearest" });
    return () => match?.classList.remove("current");
  }, [index, elsewhere]);
  function onKey({ key, shiftKey, target }: KeyboardEvent): void {
    if (key === "Enter" && target === body.current) step(shiftKey ? -1 : 1);
  }
  return (
    <>
      <section ref={body} class="sheet-body" aria-label="Details" tabIndex={0} onKeyDown={onKey}>
        {details}
        {rows.length > 0 && (
          <section>
            <h3>Log {task.log && <span class="count">{counted(lengthOf(task.log), "line")}</span>}</h3>
            <Log rows={rows} around={inLog[index] ?? inLog.at(-1)} />
          </section>
        )}
      </section>
      {count > 0 && (
        <fieldset class="matches" aria-label="Matches">
          <span aria-live="polite">{`Match ${formatCount(index + 1)} of ${formatCount(count)}`}</span>
          <IconButton icon="up" label="Previous match (Shift+Enter)" onClick={() => step(-1)} />
          <IconButton icon="down" label="Next match (Enter)" onClick={() => step(1)} />
        </fieldset>
      )}
    </>
  );
}

function timesOf({ start, ms, service, blockingMs, result }: Task): string {
  if (start === undefined) return `, ${result === "resumed" ? RESULT_WORDS.resumed : "never ran"}`;
  const ready = service && blockingMs !== undefined ? ` · ready after ${formatElapsed(blockingMs)}` : "";
  return ` in ${formatElapsed(ms)} · began at ${formatElapsed(start)}${ready}`;
}

function detailsOf(task: Task): ComponentChildren {
  const waits = waitTotals(task).map(({ cause, subject, dependency, ms }) =>
    item(capitalised(cause), dependency ? <TaskLink task={dependency} /> : subject, ms),
  );
  const fields = (task.fields ?? []).map((field) => {
    if (typeof field === "number") return <li>{cutText(field, "field")}</li>;
    return item(marked(field[0]), <code>{marked(field[1])}</code>);
  });
  return [
    <Outcome task={task} />,
    notesOf(task, "stack").map(({ text }) => (
      <details class="stack">
        <summary>Stack trace</summary>
        <pre tabIndex={0}>{text}</pre>
      </details>
    )),
    list("Waited for", waits),
    list("Fields", fields),
    list("Stages", stageItems(task)),
    list("Tasks", childItems(task)),
    tablesOf(task),
  ];
}

function list(title: string, items: VNode[]): VNode | undefined {
  if (items.length === 0) return undefined;
  return (
    <section>
      <h3>{title}</h3>
      <ul class="list">{items}</ul>
    </section>
  );
}

function item(key: ComponentChildren, value: VNode | string, ms?: number): VNode {
  return (
    <li>
      <span class="key">{key}</span>
      {value}
      {ms !== undefined && <span class="took">{formatElapsed(ms)}</span>}
    </li>
  );
}

/** Each stage lasts until the next, or until its attempt ends. */
function stageItems(task: Task): VNode[] {
  return notesOf(task, "stage", "retry").flatMap(({ at, text, kind }, index, changes) => {
    const ms = Math.min(task.ms, changes[index + 1]?.at ?? task.ms) - at;
    const meter = <span class="meter" style={{ "--share": task.ms > 0 ? ms / task.ms : 0 }} />;
    return kind === "stage" ? item(text, meter, ms) : [];
  });
}

/** Failed children come first, as a parent does not repeat their errors. */
function childItems({ children }: Task): VNode[] {
  const sorted = children.toSorted((a, b) => Number(b.state === "failed") - Number(a.state === "failed"));
  const items = sorted.slice(0, MAX_CHILDREN).map((child) => (
    <li>
      <Icon name={child.result} label={child.state} />
      <TaskLink task={child} />
      <Duration task={child} />
    </li>
  ));
  const left = children.length - items.length;
  return left > 0 ? [...items, <li class="empty">{counted(left, "more task")} in the timeline</li>] : items;
}

/** A task's tables, and a mark for the rows that were cut. */
function tablesOf({ tables }: Task): (VNode | false)[] {
  const byTable = new Map<number, TableRow[]>();
  for (const row of itemsOf(tables)) {
    const [table] = row;
    const rows = byTable.get(table);
    if (rows) rows.push(row);
    else byTable.set(table, [row]);
  }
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
