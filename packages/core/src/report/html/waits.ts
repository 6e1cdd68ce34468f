import type { TaskEvent } from "../../events/types.js";
import type { TimedTask } from "../timed-task.js";
import type { Wait, WaitCause } from "./data.js";

/** Anything shorter is only the time that it takes to start a task. */
const SHORTEST_WAIT_MS = 10;
const MAX_WAITS = 40;

/** A wait with the times of events. */
interface Period {
  from: number;
  to: number;
  cause: WaitCause;
  subject?: number | string | undefined;
}

interface Waiter {
  after: number[] | undefined;
  startedAt: number | undefined;
  /** Its `to` is `Infinity`, or the time at which a retry's delay will end. */
  current: Period | undefined;
  ended: Period[];
}

/** Works out from events how long each task waited, and for what. */
export class WaitTracker {
  readonly #open = new Map<number, Waiter>();
  /** Finished tasks by their id in events, to look dependencies up in. */
  readonly #finished = new Map<number, TimedTask>();

  /** Returns a task's waits, if it had any, when the event ends it. `finished` is that task if it is listed. */
  add(event: TaskEvent, finished: TimedTask | undefined): Wait[] | undefined {
    const { id, time } = event;
    if (!this.#open.has(id) && (event.type === "queue" || event.type === "start"))
      this.#open.set(id, { after: event.after, startedAt: undefined, current: undefined, ended: [] });
    const waiter = this.#open.get(id);
    if (!waiter) return undefined;
    const waitFor = (cause: WaitCause | undefined, subject?: string, to = Infinity): void => {
      this.#endWait(waiter, time);
      waiter.current = cause && { from: time, to, cause, subject };
    };

    if (event.type === "queue") waitFor("slot");
    else if (event.type === "retry") waitFor("retry", undefined, time + event.delayMs);
    else if (event.type === "update" && event.waitingFor) waitFor("limit", event.waitingFor);
    else if (event.type === "update" && event.waitingFor === "")
      waitFor(waiter.startedAt === undefined ? "slot" : undefined);
    else if (event.type === "start") {
      waitFor(undefined);
      waiter.startedAt = time;
    } else if (event.type === "finish") {
      waitFor(undefined);
      this.#open.delete(id);
      if (finished) this.#finished.set(id, finished);
      if (waiter.ended.length > 0)
        return waiter.ended.map((period) => toWait(period, waiter.startedAt ?? time));
    }
    return undefined;
  }

  #endWait({ current, after, ended }: Waiter, time: number): void {
    if (!current) return;
    const period = { ...current, to: Math.min(current.to, time) };
    const periods = period.cause === "slot" && after ? this.#splitAtLastDependency(period, after) : [period];
    for (const each of periods)
      if (each.to - each.from >= SHORTEST_WAIT_MS && ended.length < MAX_WAITS) ended.push(each);
  }

  /** A queued job waits for its dependencies first, and only then for a slot. */
  #splitAtLastDependency({ from, to }: Period, after: number[]): Period[] {
    let lastEnd = from;
    let subject: number | undefined;
    for (const id of after) {
      const dependency = this.#finished.get(id);
      // One that has not finished, or is not listed, is taken to last for the whole wait.
      const end = Math.min(dependency?.finish.time ?? to, to);
      if (end > lastEnd || (end === lastEnd && dependency)) [lastEnd, subject] = [end, dependency?.number];
    }
    return [
      { from, to: lastEnd, cause: "dependency", subject },
      { from: lastEnd, to, cause: "slot" },
    ];
  }
}

function toWait({ from, to, cause, subject }: Period, origin: number): Wait {
  const [at, ms] = [Math.round(from - origin), Math.round(to - from)];
  return subject === undefined ? [at, ms, cause] : [at, ms, cause, subject];
}
