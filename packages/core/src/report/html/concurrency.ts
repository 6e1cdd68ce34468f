import type { TaskEvent } from "../../events/types.js";
import type { ConcurrencyData } from "./data.js";

/** When a run outgrows this many steps, they become twice as long. */
const MAX_STEPS = 4096;
/** As one task hands over to the next, the count is off for about this long. */
const HANDOVER_MS = 2;

interface OpenTask {
  parent: OpenTask | undefined;
  /** Children that are queued or running, but for services that are ready. */
  activeChildren: number;
  isRunning: boolean;
  /** A group's header does no work of its own. */
  isHeader: boolean;
  /** Its parent no longer waits for it: it has finished, or is a service that is ready. */
  isReleased: boolean;
  isCounted: boolean;
}

/**
 * Counts the tasks that are at work at each moment. A parent is not counted beside its children, so a group with a
 * concurrency of 4 shows 4. It follows the order of events, since their rounded times would overlap.
 */
export class ConcurrencyMeter {
  readonly #open = new Map<number, OpenTask>();
  /** Tasks that are between two attempts, with the time at which the delay ends, which no event marks. */
  readonly #delayed = new Map<OpenTask, number>();
  #counts: number[] = [];
  #stepMs = 1;
  #origin: number | undefined;
  /** Milliseconds since the first start. */
  #now = 0;
  #count = 0;
  /** The count when time last passed, and what was recorded for it. */
  #previous = { count: 0, recorded: 0 };
  /** The sum of all tasks' time at work. */
  #workMs = 0;

  add(event: TaskEvent): void {
    if (event.type === "log" || event.type === "progress") return;
    if (event.type === "start") this.#origin ??= event.time;
    const known = this.#open.get(event.id);
    // A task that has to wait for a limit after its delay has not been running in between.
    if (known && event.type === "update" && event.waitingFor) this.#delayed.delete(known);
    this.#advanceTo(event.time - (this.#origin ?? event.time));
    const task = known ?? this.#introduce(event);
    if (!task) return;
    if (event.type === "start") task.isRunning = true;
    else if (event.type === "retry") {
      task.isRunning = false;
      this.#delayed.set(task, this.#now + event.delayMs);
    } else if (event.type === "update" && event.waitingFor !== undefined) {
      task.isRunning = event.waitingFor === "";
    } else if (event.type === "update" && event.ready !== undefined) {
      this.#release(task);
      for (const other of this.#open.values()) this.#recount(other);
    } else if (event.type === "finish") {
      this.#open.delete(event.id);
      this.#delayed.delete(task);
      this.#release(task);
    }
    this.#recount(task);
  }

  data({ start, end }: { start: number; end: number }): ConcurrencyData {
    const average = end > start ? Math.round((10 * this.#workMs) / (end - start)) / 10 : 0;
    return { counts: this.#counts, stepMs: this.#stepMs, average };
  }

  #introduce(event: TaskEvent): OpenTask | undefined {
    if (event.type !== "queue" && event.type !== "start") return undefined;
    const parent = event.parentId === undefined ? undefined : this.#open.get(event.parentId);
    const isHeader = event.kind === "group";
    const task = {
      parent,
      activeChildren: 0,
      isRunning: false,
      isHeader,
      isReleased: false,
      isCounted: false,
    };
    this.#open.set(event.id, task);
    if (parent) {
      parent.activeChildren++;
      this.#recount(parent);
    }
    return task;
  }

  #release(task: OpenTask): void {
    if (task.isReleased) return;
    task.isReleased = true;
    if (!task.parent) return;
    task.parent.activeChildren--;
    this.#recount(task.parent);
  }

  #recount(task: OpenTask): void {
    const isCounted = task.isRunning && !task.isHeader && task.activeChildren === 0 && isAwaited(task);
    this.#count += Number(isCounted) - Number(task.isCounted);
    task.isCounted = isCounted;
  }

  #advanceTo(time: number): void {
    if (time <= this.#now) return;
    const due = [...this.#delayed].filter(([, until]) => until < time).sort(([, a], [, b]) => a - b);
    for (const [task, until] of due) {
      this.#recordUpTo(until);
      this.#delayed.delete(task);
      task.isRunning = true;
      this.#recount(task);
    }
    this.#recordUpTo(time);
  }

  #recordUpTo(time: number): void {
    if (time <= this.#now) return;
    while (time > MAX_STEPS * this.#stepMs) {
      const counts = this.#counts;
      const length = Math.ceil(counts.length / 2);
      this.#counts = Array.from({ length }, (_, step) => Math.max(...counts.slice(2 * step, 2 * step + 2)));
      this.#stepMs *= 2;
    }
    // The middle of three counts leaves out a brief spike or dip, and still follows a change that lasts.
    const recent = [this.#count, this.#previous.count, this.#previous.recorded].sort((a, b) => a - b);
    const recorded = time - this.#now > HANDOVER_MS ? this.#count : (recent[1] as number);
    this.#previous = { count: this.#count, recorded };
    for (let step = Math.floor(this.#now / this.#stepMs); step * this.#stepMs < time; step++)
      this.#counts[step] = Math.max(this.#counts[step] ?? 0, recorded);
    this.#workMs += this.#count * (time - this.#now);
    this.#now = time;
  }
}

/** The run does not wait for a service that is ready, nor for the tasks inside it. */
function isAwaited({ isReleased, parent }: OpenTask): boolean {
  return !isReleased && (!parent || isAwaited(parent));
}
