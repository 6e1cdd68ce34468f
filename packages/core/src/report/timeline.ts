import { cleanLine } from "../base/text/clean.js";
import type { FinalState, FinishEvent, TaskEvent } from "../events/types.js";
import type { Plugin } from "../types/task.js";

/** Tasks past this many count in the totals only. */
const MAX_SPANS = 50_000;
const MAX_WARNINGS = 5;

/** One task's time. */
export interface Span {
  title: string;
  parent: Span | undefined;
  children: Span[];
  /** Absent for a task that never ran. */
  start: number | undefined;
  /** The positions of its start and finish among all events, which order them where times are equal. */
  startOrder: number;
  endOrder: number;
  warnings: string[];
  finish: FinishEvent;
}

export interface Timeline {
  roots: Span[];
  /** In the order in which they finished. */
  spans: Span[];
  totals: Partial<Record<FinalState, number>>;
  start: number;
  end: number;
}

type OpenSpan = Omit<Span, "finish"> & Partial<Span>;

const emptyTimeline = (): Timeline => ({ roots: [], spans: [], totals: {}, start: Infinity, end: -Infinity });

/** A plugin that calls `report` each time all the work that it has seen has ended. */
export function timelinePlugin(name: string, report: (timeline: Timeline) => void): Plugin {
  const open = new Map<number, OpenSpan | undefined>();
  let timeline = emptyTimeline();
  let kept = 0;
  let order = 0;

  function introduce(id: number, parentId: number | undefined): void {
    const parent = (parentId === undefined ? undefined : open.get(parentId)) as Span | undefined;
    const span = {
      title: "",
      parent,
      children: [],
      start: undefined,
      startOrder: 0,
      endOrder: 0,
      warnings: [],
    };
    open.set(id, kept++ < MAX_SPANS ? span : undefined);
    if (kept <= MAX_SPANS) (parent?.children ?? timeline.roots).push(span as OpenSpan as Span);
  }

  function handle(event: TaskEvent): void {
    if ((event.type === "queue" || event.type === "start") && !open.has(event.id))
      introduce(event.id, event.parentId);
    const span = open.get(event.id);
    if (event.type === "start") {
      timeline.start = Math.min(timeline.start, event.time);
      if (span) Object.assign(span, { start: event.time, startOrder: order++ });
    } else if (event.type === "warn") {
      if (span && span.warnings.length < MAX_WARNINGS) span.warnings.push(cleanLine(event.message, false));
    } else if (event.type === "finish" && open.delete(event.id)) {
      timeline.totals[event.state] = (timeline.totals[event.state] ?? 0) + 1;
      timeline.end = Math.max(timeline.end, event.time);
      if (span)
        timeline.spans.push(
          Object.assign(span, { title: cleanLine(event.title, false), endOrder: order++, finish: event }),
        );
    }
  }

  function flush(): void {
    if (open.size > 0 || kept === 0) return;
    const finished = timeline;
    timeline = emptyTimeline();
    kept = 0;
    report({ ...finished, start: Math.min(finished.start, finished.end) });
  }

  return { name, handle, flush };
}

/** `12 tasks: 10 succeeded, 2 failed`. */
export function totalsText({ totals }: Timeline): string {
  const states: FinalState[] = ["succeeded", "warned", "failed", "canceled", "skipped"];
  const count = states.reduce((sum, state) => sum + (totals[state] ?? 0), 0);
  const parts = states.flatMap((state) => (totals[state] ? `${totals[state]} ${state}` : []));
  return `${count} ${count === 1 ? "task" : "tasks"}: ${parts.join(", ")}`;
}

/** Parents before their children, with each one's depth. */
export function inTreeOrder(spans: Span[], depth = 0): { span: Span; depth: number }[] {
  return spans.flatMap((span) => [{ span, depth }, ...inTreeOrder(span.children, depth + 1)]);
}
