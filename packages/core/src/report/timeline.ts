import { cleanLine } from "../base/text/clean.js";
import type { FinalState, FinishEvent, QueueEvent, StartEvent, TaskEvent } from "../events/types.js";
import type { Plugin } from "../types/task.js";
import { placeInTime } from "./clock.js";

/** Tasks past this many count in the totals only, unless they or their children fail. */
const MAX_SPANS = 60_000;
const MAX_LATE_FAILURES = 5000;
const MAX_WARNINGS = 5;

/** From best to worst. */
const VERDICTS: FinalState[] = ["skipped", "succeeded", "warned", "canceled", "failed"];

/** One task's time. */
export interface Span {
  /** Counts the tasks from 1, in the order in which they appeared. */
  number: number;
  title: string;
  parent: Span | undefined;
  children: Span[];
  /** The time of its `start` event. Absent for a task that never ran. */
  startedAt: number | undefined;
  /** The same on a clock that never steps, where the task ends `finish.elapsedMs` later. */
  start: number | undefined;
  /** The positions of its start and finish among all events, which order them where times are equal. */
  startOrder: number;
  endOrder: number;
  warnings: string[];
  /** Whether it has the `collapse` option. */
  collapses: boolean;
  finish: FinishEvent;
}

export interface Timeline {
  roots: Span[];
  /** In the order in which they finished. */
  spans: Span[];
  /** These count every task, also those with no span. */
  totals: Partial<Record<FinalState, number>>;
  count: number;
  /** The worst state of any top-level task. */
  verdict: FinalState;
  start: number;
  end: number;
}

type OpenSpan = Omit<Span, "finish">;

/** Folds events into a tree of spans. */
export class TimelineBuilder {
  readonly #open = new Map<number, OpenSpan>();
  readonly #roots: Span[] = [];
  readonly #spans: Span[] = [];
  readonly #totals: Timeline["totals"] = {};
  /** Failures that were allowed have room of their own, so that they cannot crowd out the others. */
  readonly #lateFailures = { allowed: 0, fatal: 0 };
  #verdict: FinalState = "skipped";
  #count = 0;
  #order = 0;
  /** When the last top-level task with no span ended. */
  #unlistedEnd = -Infinity;

  /** Whether there has been work, and all of it has ended. */
  get isComplete(): boolean {
    return this.#count > 0 && this.#open.size === 0;
  }

  /** Gives the task's span if the event ends it and it is kept. */
  add(event: TaskEvent): Span | undefined {
    const isIntroduction = event.type === "queue" || event.type === "start";
    const span = this.#open.get(event.id) ?? (isIntroduction ? this.#introduce(event) : undefined);
    if (!span) return undefined;
    if (event.type === "finish") return this.#finish(span, event);
    if (event.type === "start") {
      span.startedAt = event.time;
      span.startOrder = this.#order++;
    } else if (event.type === "warn" && span.warnings.length < MAX_WARNINGS) {
      span.warnings.push(cleanLine(event.message, false));
    }
    return undefined;
  }

  get verdict(): FinalState {
    return this.#verdict;
  }

  /** The timeline so far. It is whole only while `isComplete`. */
  build(): Timeline {
    const roots = this.#roots.toSorted(byNumber);
    placeInTime(roots);
    let [start, end] = [Infinity, this.#unlistedEnd];
    for (const root of roots) {
      if (root.start === undefined) continue;
      start = Math.min(start, root.start);
      end = Math.max(end, root.start + root.finish.elapsedMs);
    }
    if (start === Infinity) start = end = roots[0]?.finish.time ?? 0;
    const [spans, totals, count, verdict] = [this.#spans, this.#totals, this.#count, this.#verdict];
    return { roots, spans, totals, count, verdict, start, end };
  }

  #introduce({ id, parentId, collapse }: QueueEvent | StartEvent): OpenSpan {
    const span: OpenSpan = {
      number: ++this.#count,
      title: "",
      parent: parentId === undefined ? undefined : (this.#open.get(parentId) as Span | undefined),
      children: [],
      startedAt: undefined,
      start: undefined,
      startOrder: 0,
      endOrder: 0,
      warnings: [],
      collapses: collapse === true,
    };
    this.#open.set(id, span);
    return span;
  }

  #finish(open: OpenSpan, finish: FinishEvent): Span | undefined {
    this.#open.delete(finish.id);
    this.#totals[finish.state] = (this.#totals[finish.state] ?? 0) + 1;
    if (!open.parent) {
      const state = finish.allowed && finish.state === "failed" ? "warned" : finish.state;
      if (VERDICTS.indexOf(state) > VERDICTS.indexOf(this.#verdict)) this.#verdict = state;
    }
    if (!this.#keeps(open, finish)) {
      if (!open.parent) this.#unlistedEnd = finish.time;
      return undefined;
    }
    const title = cleanLine(finish.title, false);
    const span: Span = Object.assign(open, { title, endOrder: this.#order++, finish });
    span.children.sort(byNumber);
    (span.parent?.children ?? this.#roots).push(span);
    this.#spans.push(span);
    return span;
  }

  #keeps({ number, children }: OpenSpan, { state, allowed }: FinishEvent): boolean {
    if (number <= MAX_SPANS || children.length > 0) return true;
    return state === "failed" && this.#lateFailures[allowed ? "allowed" : "fatal"]++ < MAX_LATE_FAILURES;
  }
}

function byNumber(a: Span, b: Span): number {
  return a.number - b.number;
}

/** A plugin that calls `report` each time all the work that it has seen has ended, with the work since the last. */
export function timelinePlugin(name: string, report: (timeline: Timeline) => void): Plugin {
  let builder = new TimelineBuilder();
  return {
    name,
    handle: (event) => void builder.add(event),
    flush() {
      if (!builder.isComplete) return;
      const timeline = builder.build();
      builder = new TimelineBuilder();
      report(timeline);
    },
  };
}

/** `12 tasks: 10 succeeded, 2 failed`. */
export function totalsText({ totals, count }: Timeline): string {
  const states: FinalState[] = ["succeeded", "warned", "failed", "canceled", "skipped"];
  const parts = states.flatMap((state) => (totals[state] ? `${totals[state]} ${state}` : []));
  return `${count} ${count === 1 ? "task" : "tasks"}: ${parts.join(", ")}`;
}

/** Parents before their children, with each one's depth. */
export function inTreeOrder(spans: Span[], depth = 0): { span: Span; depth: number }[] {
  return spans.flatMap((span) => [{ span, depth }, ...inTreeOrder(span.children, depth + 1)]);
}
