import type { RecordedEvent } from "../../events/decode.js";
import type { TaskEvent } from "../../events/types.js";

/** A new run counts from 1 again, so the first ids of a run are enough to see that by. */
const REMEMBERED_IDS = 10_000;
/** How many runs of one pid are remembered, beyond those with open tasks. */
const REMEMBERED_RUNS = 16;
const TIMESTAMP = /\d+(?:[-:./T]\d+)+Z?/g;
/** `web-1 |` from Docker Compose, or `[pod/web]` from kubectl and the like. */
const LABEL = /^\s*([\w.-]+\s+\||\[[\w./: -]+\])/;
/** How far a task's start may be from where its `finish` puts it. */
const SLACK_MS = 50;

/** `prefix` is what stood before an event that has no `run` on its line, such as a container's name. */
export type ScannedEvent = RecordedEvent & { prefix?: string };

/** One of the steps that a recording's events pass through. */
export interface Stage {
  add(scanned: ScannedEvent): void;
  /** Passes on what is held, and tells of any fault of the recording's that it had to work around. */
  end(): string | undefined;
}

let last: { pid?: unknown; run?: unknown; key: string } = { key: "" };

/** Names the run that a line belongs to. It reuses the last name, since a map would have to hash a new string. */
export function runKey({ pid, run }: { pid?: unknown; run?: unknown }): string {
  if (pid !== last.pid || run !== last.run) last = { pid, run, key: `${pid}:${run}` };
  return last.key;
}

interface InferredRun {
  name: string;
  /** What stands before its events, such as `web-1 | `. */
  label: string;
  open: Map<number, { title: string; startedAt: number | undefined }>;
  used: Set<number>;
  /** Whether another run was given an event that fitted this one as well. */
  wasPassedOver?: boolean;
}

/**
 * Makes up a `run` for events that were recorded without one. Threads, containers and reruns can share a pid,
 * and an id that starts again shows a new run.
 */
export function withRuns(onEvent: (recorded: RecordedEvent) => void): Stage {
  const byPid = new Map<number, InferredRun[]>();
  const mixedPids = new Set<number>();
  let count = 0;

  function infer({ pid, event, prefix = "" }: ScannedEvent): string {
    const label = LABEL.exec(prefix.replace(TIMESTAMP, ""))?.[1] ?? "";
    const runs = byPid.get(pid) ?? [];
    let run = bestRun(runs, event, label);
    run ??= { name: `inferred ${++count}`, label, open: new Map(), used: new Set() };
    const isKept = (each: InferredRun, age: number): boolean =>
      each !== run && (each.open.size > 0 || age < REMEMBERED_RUNS);
    if (run !== runs[0]) byPid.set(pid, [run, ...runs.filter(isKept)]);
    // An earlier event fitted this run too, and went to another in the belief that this one had been killed.
    if (run.wasPassedOver) mixedPids.add(pid);
    follow(run, event);
    return run.name;
  }

  function end(): string | undefined {
    if (mixedPids.size === 0) return undefined;
    const pids = [...mixedPids].join(", ");
    return `mixes runs that share a pid (${pids}) and have no run id, so some lines may be under the wrong task`;
  }

  return {
    add: (scanned) => onEvent(scanned.run === undefined ? { ...scanned, run: infer(scanned) } : scanned),
    end,
  };
}

/** `runs` begins with the one that had the latest event, which wins where several fit equally well. */
function bestRun(runs: InferredRun[], event: TaskEvent, label: string): InferredRun | undefined {
  const scores = runs.map((run) => fit(run, event, label));
  const top = Math.max(0, ...scores);
  const [best, ...others] = runs.filter((_run, index) => top > 0 && scores[index] === top);
  for (const other of others) other.wasPassedOver = true;
  return best;
}

/** How likely the event is to be of this run; 0 if it cannot be. */
function fit(run: InferredRun, event: TaskEvent, label: string): number {
  const task = run.open.get(event.id);
  const sameLabel = run.label === label ? 4 : 0;
  if (event.type === "queue" || event.type === "start") {
    const wasQueued = event.type === "start" && task !== undefined && task.startedAt === undefined;
    if (wasQueued) return 1 + sameLabel + (task.title === event.title ? 8 : 0);
    if (task || run.used.has(event.id)) return 0;
    if (event.parentId === undefined) return sameLabel;
    return 1 + sameLabel + (run.open.has(event.parentId) ? 8 : 0);
  }
  // With no open task, the event is of one whose start was lost.
  if (!task) return run.used.has(event.id) ? 0 : 1 + sameLabel;
  if (event.type !== "finish") return 8 + sameLabel;
  const began = event.attempts > 0 ? event.time - event.elapsedMs : undefined;
  const distance = Math.abs((began ?? 0) - (task.startedAt ?? 0));
  const timing = (distance < SLACK_MS ? 8 : 0) + 1 / (1 + distance);
  return 8 + sameLabel + (task.title === event.title ? 2 : 0) + timing;
}

function follow({ open, used }: InferredRun, event: TaskEvent): void {
  const parentId = "parentId" in event ? event.parentId : undefined;
  for (const id of parentId === undefined ? [event.id] : [event.id, parentId]) {
    if (used.size < REMEMBERED_IDS) used.add(id);
    // A task whose start was lost is open too.
    if (!open.has(id)) open.set(id, { title: "", startedAt: event.time });
  }
  if (event.type === "finish") open.delete(event.id);
  else if (event.type === "queue") open.set(event.id, { title: event.title, startedAt: undefined });
  else if (event.type === "start") open.set(event.id, { title: event.title, startedAt: event.time });
}
