import { reviveError } from "../base/errors/describe.js";
import { cleanLine } from "../base/text/clean.js";
import { formatFields } from "../base/text/format.js";
import type { FinishEvent, Renderer, TaskEvent } from "../events/types.js";
import type { Summary } from "../types/task.js";
import { TaskRecord } from "../work/record.js";

/** What `recorder` gives: a renderer, and all that it has received. */
export interface Recorder extends Renderer {
  /** Every event so far. */
  readonly events: TaskEvent[];
  /** A summary for each finished task, in the order in which they finished. Errors are rebuilt from the events. */
  readonly summaries: Summary[];
  /** The tasks as indented text, with no times, ids or symbols that depend on the machine. */
  tree(): string;
}

interface Recorded {
  record: TaskRecord;
  children: Recorded[];
  finish?: FinishEvent;
}

/**
 * A renderer that keeps everything and prints nothing, for tests.
 * @example
 * const seen = recorder();
 * await wrap("Build", build, { renderer: seen });
 * assert.equal(seen.tree(), "Build: succeeded");
 */
export function recorder(): Recorder {
  const events: TaskEvent[] = [];
  const summaries: Summary[] = [];
  const tasks = new Map<number, Recorded>();
  const roots: Recorded[] = [];

  function handle(event: TaskEvent): void {
    events.push(event);
    if ((event.type === "queue" || event.type === "start") && !tasks.has(event.id)) {
      const added = { record: new TaskRecord(event.id, event.parentId, event.title), children: [] };
      tasks.set(event.id, added);
      (tasks.get(event.parentId ?? -1)?.children ?? roots).push(added);
    }
    const task = tasks.get(event.id);
    if (!task) return;
    if (event.type === "start") task.record.state = "running";
    else if (event.type !== "finish") task.record.record(event);
    else {
      task.finish = event;
      task.record.recordFinish(event, event.error && reviveError(event.error));
      summaries.push(task.record.summary());
    }
  }

  return { events, summaries, handle, tree: () => roots.flatMap(treeLines).join("\n") };
}

function treeLines({ record, children, finish }: Recorded): string[] {
  const { title, state, fields, warnings } = record.summary();
  const failure = state === "failed" && !finish?.error?.repeated ? finish?.error?.message : undefined;
  const message = failure ?? finish?.message;
  const head = [`${title}: ${state}`, message && `(${message})`, formatFields(fields, false)];
  const details = [
    ...warnings.map((text) => `warning: ${cleanLine(text, false)}`),
    ...children.flatMap(treeLines),
  ];
  return [cleanLine(head.filter(Boolean).join(" "), false), ...details.map((line) => `  ${line}`)];
}
