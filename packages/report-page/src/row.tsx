import type { VNode } from "preact";
import { openTask } from "./address.js";
import { counted, formatElapsed, RESULT_WORDS } from "./core.js";
import { Icon } from "./icons.js";
import { isExpanded, matches, setFolded } from "./listing.js";
import { Badges, marked } from "./parts.js";
import { ancestorsOf, blockingTime, itemsOf, notesOf, type Task } from "./run.js";
import { matchingLine, search } from "./search.js";
import { describeWait, totalWait, waitText } from "./waits.js";
import { percentAt, selected, stretch } from "./zoom.js";

const MAX_MARKS = 40;

/** `isSelected` is passed in, so that a key which moves the selection draws two rows again and not all. */
export function Row({ task, index, isSelected }: { task: Task; index: number; isSelected: boolean }): VNode {
  const depth = ancestorsOf(task).length;
  const isOpen = isExpanded(task);
  const found = search.value && matchingLine(task, search.value);
  function onClick({ target }: MouseEvent): void {
    selected.value = task;
    if (isOpen !== undefined && (target as Element).closest(".toggle")) setFolded([task], isOpen);
    else openTask(task);
  }
  return (
    <div
      id={`row-${task.id}`}
      class={matches.value?.has(task) === false ? "row context" : "row"}
      role="treeitem"
      aria-level={depth + 1}
      aria-expanded={isOpen}
      aria-selected={isSelected}
      style={{ "--index": index, "--depth": depth }}
      onClick={onClick}
    >
      <span class="name">
        <span class="toggle">{isOpen !== undefined && <Icon name="chevron" />}</span>
        <Icon name={task.result} label={task.state} />
        <span class="title" title={task.title}>
          {marked(task.title)}
        </span>
        <Badges task={task} />
        <span class="aside">{found ? marked(found) : asideOf(task)}</span>
      </span>
      <span class="waited" title={waitText(task)}>
        {task.waits && formatElapsed(totalWait(task))}
      </span>
      {task.start === undefined ? (
        <span class="took never">{task.result !== "resumed" && "never ran"}</span>
      ) : (
        <span class="took">{formatElapsed(blockingTime(task))}</span>
      )}
      <span class="track">{task.start !== undefined && barOf(task, task.start)}</span>
    </div>
  );
}

/** A task's place on the time axis: its bar, its waits, and a mark at each stage and retry. */
function barOf(task: Task, start: number): (VNode | false)[] {
  /** What runs between two times, counted from the task's start, if they are in view. */
  const part = (from: number, to: number, attributes: Record<string, string>): VNode | false => {
    if (start + to < stretch.value.from || start + from > stretch.value.to) return false;
    const left = percentAt(start + from);
    const width = to > from ? `${percentAt(start + to) - left}%` : undefined;
    return <span {...attributes} style={{ left: `${left}%`, width }} />;
  };
  const { result, ms } = task;
  const waits = task.waits?.map(describeWait) ?? [];
  const blocking = blockingTime(task);
  const critical = { class: `bar ${result} critical`, role: "img", "aria-label": "on the critical path" };
  const marks = notesOf(task, "stage", "retry").filter(({ at, kind }) => kind === "retry" || at > ms / 200);
  return [
    blocking < ms &&
      part(blocking, ms, { class: `background ${result}`, title: "Running in the background" }),
    part(0, blocking, task.critical ? critical : { class: `bar ${result}` }),
    ...waits.map(({ at, ms, subject }) =>
      part(at, at + ms, { class: "wait", title: `Waited ${formatElapsed(ms)} for ${subject}` }),
    ),
    ...marks.slice(0, MAX_MARKS).map(({ at, text, kind }) => part(at, at, { class: kind, title: text })),
  ];
}

/** What went wrong comes before what held the task up, and anything else after, since a long text is cut. */
function asideOf(task: Task): string {
  const parts = [noteOn(task).slice(0, 200).split("\n")[0], waitText(task)].filter(Boolean);
  return (task.state === "succeeded" ? parts.reverse() : parts).join(" · ");
}

/** The one thing most worth saying beside a title, apart from its waits. */
function noteOn(task: Task): string {
  if (task.result === "resumed") return RESULT_WORDS.resumed;
  if (isExpanded(task) === false) return counted(task.children.length, "task");
  if (task.message && (task.state === "skipped" || task.state === "canceled"))
    return `${task.state}: ${task.message}`;
  if (task.evidence === "hung") return "was still running";
  if (task.blockingMs !== undefined && !task.error)
    return `then ${formatElapsed(task.ms - task.blockingMs)} in the background`;
  const fields = itemsOf(task.fields).map((field) => field.join("="));
  return task.error ?? task.message ?? notesOf(task, "warning")[0]?.text ?? fields.join("  ");
}
