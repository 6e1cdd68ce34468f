import type { FinishEvent, LogEvent, TaskEvent, WarnEvent } from "tasklight";
import { EVENT_LENGTH } from "../wire/batch.js";
import type { Batcher } from "./batcher.js";

/** In characters: what a job may send at once, what it earns each millisecond, and the debt that bad news may run up. */
const BURST = 2 * 2 ** 20;
const EARNED_PER_MS = 16;
const OVERDRAFT = 256 * 1024;
/** As many lines as a failed task keeps on screen. */
const TAIL = 20;
/** How long an event may be while the job is in debt. */
const SHORT_LENGTH = 5000;

/** What a task has said and may not send yet. */
interface Held {
  tail: (LogEvent | WarnEvent)[];
  lines: number;
  warnings: number;
  /** The newest event of each other type, in order. */
  latest: Map<TaskEvent["type"], TaskEvent>;
}

/** Bounds what one job puts in Redis. Past its allowance, each task's newest state and lines stand for the rest. */
export class Ration {
  readonly #batcher: Batcher;
  readonly #held = new Map<number, Held>();
  readonly #leftOut = { tasks: 0, failures: 0 };
  #credit = BURST;

  constructor(batcher: Batcher) {
    this.#batcher = batcher;
  }

  take(event: TaskEvent): void {
    if (event.type === "queue" || event.type === "start") this.#batcher.open(event);
    if (event.type === "finish") this.#finish(event);
    // Only the newest progress in a batch would be seen.
    else if (event.type === "progress" || !this.#affords(event.type === "warn")) this.#hold(event);
    else {
      this.#release(event.id, true);
      this.#send(event);
    }
  }

  /** Earns credit for the time that has passed, and spends it on the tasks that have waited longest. */
  earn(ms: number): void {
    this.#credit = Math.min(BURST, this.#credit + ms * EARNED_PER_MS);
    for (const id of this.#held.keys()) {
      if (!this.#affords(false)) return;
      this.#release(id, true);
    }
  }

  #affords(isBadNews: boolean): boolean {
    return this.#credit > (isBadNews ? -OVERDRAFT : 0);
  }

  #finish(event: FinishEvent): void {
    const { id, state } = event;
    const isRoot = event.parentId === undefined;
    const isBadNews = state === "failed" || state === "warned";
    if (isRoot || this.#batcher.hasSent(id) || this.#affords(isBadNews)) {
      this.#release(id, isRoot || this.#affords(true));
      if (isRoot) this.#markTasksLeftOut(event);
      this.#send(event, isRoot);
    } else {
      this.#held.delete(id);
      this.#leftOut.tasks++;
      if (isBadNews) this.#leftOut.failures++;
    }
    this.#batcher.forget(id);
  }

  #hold(event: TaskEvent): void {
    const held: Held = this.#held.get(event.id) ?? { tail: [], lines: 0, warnings: 0, latest: new Map() };
    this.#held.set(event.id, held);
    if (event.type === "table") held.lines += event.rows.length;
    else if (event.type === "log" || event.type === "warn") {
      held.lines++;
      if (event.type === "warn") held.warnings++;
      if (held.tail.push(event) > TAIL) held.tail.shift();
    } else {
      const earlier = event.type === "update" ? held.latest.get("update") : undefined;
      held.latest.delete(event.type);
      held.latest.set(event.type, earlier ? { ...earlier, ...event } : event);
    }
  }

  #release(id: number, withTail: boolean): void {
    const held = this.#held.get(id);
    if (!held) return;
    this.#held.delete(id);
    const kept = withTail ? held.tail : [];
    const lost = held.lines - kept.length;
    if (lost > 0) {
      const hasLostWarning = held.warnings > kept.filter(({ type }) => type === "warn").length;
      const message = `[${count(lost, "line")} left out: too many for the queue]`;
      this.#send({ type: hasLostWarning ? "warn" : "log", id, time: kept[0]?.time ?? Date.now(), message });
    }
    for (const event of [...kept, ...held.latest.values()]) this.#send(event);
  }

  #markTasksLeftOut({ id, time }: FinishEvent): void {
    const { tasks, failures } = this.#leftOut;
    if (tasks === 0) return;
    const which = failures > 0 ? `, ${failures} of which failed or warned` : "";
    const message = `[${count(tasks, "task")} left out${which}: too many for the queue]`;
    this.#send({ type: failures > 0 ? "warn" : "log", id, time, message });
  }

  #send(event: TaskEvent, isWhole = this.#affords(false)): void {
    this.#credit -= this.#batcher.add(event, isWhole ? EVENT_LENGTH : SHORT_LENGTH);
  }
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}
