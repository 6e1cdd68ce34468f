import { shared } from "../base/shared.js";
import { realTimeout } from "../base/time.js";
import type { TaskNode } from "./task.js";
import { ignoreTimeouts } from "./timeouts.js";
import { circleOf, countWait, describeCircle, stuckFrom, type Waitable } from "./wait-graph.js";

const ADVICE =
  "An await alone starts no job while the program is busy, as a server always is. " +
  "Use after, give the inner jobs a group of their own, or put a limit on the work itself in place of concurrency.";

/** The waits that may yet need a warning, oldest first, and the timer that looks at them. */
const watched = shared("waits", () => ({
  waits: new Set<Wait>(),
  timer: undefined as NodeJS.Timeout | undefined,
}));

/** A task's wait for work that is not below it: through an `await`, or through the `after` of a job below it. */
export class Wait implements Waitable {
  readonly kind: "await" | undefined;
  readonly task: TaskNode;
  /** In seconds of `process.uptime`, the one clock that fake timers leave alone. */
  readonly since: number = process.uptime();
  readonly #work: Iterable<Waitable>;
  readonly #heedTimeouts = ignoreTimeouts();

  constructor(task: TaskNode, work: Iterable<Waitable>, kind?: "await") {
    this.kind = kind;
    this.task = task;
    this.#work = work;
    countWait(task, this, 1);
    watched().waits.add(this);
    lookLater(task.grace);
  }

  blockers(): Iterable<Waitable> {
    return this.#work;
  }

  end(): void {
    const state = watched();
    countWait(this.task, this, -1);
    this.#heedTimeouts();
    state.waits.delete(this);
    if (state.waits.size > 0) return;
    state.timer?.close();
    state.timer = undefined;
  }
}

function lookLater(grace: number): void {
  watched().timer ??= realTimeout(warnOfCircle, Math.min(1000, Math.max(10, grace / 4))).unref();
}

/** An empty event loop would undo a circle or fail it. Where the loop never runs empty, all we can do is to say so. */
function warnOfCircle(): void {
  const { waits } = watched();
  const stuck = stuckFrom(waits, () => true);
  for (const wait of waits) {
    if (!stuck.has(wait)) continue;
    const circle = circleOf(wait.task, wait, stuck) ?? [];
    const members = circle.filter((node): node is Wait => waits.has(node as Wait));
    if (members.some(({ since, task }) => (process.uptime() - since) * 1000 < task.grace)) break;
    const description = describeCircle(circle);
    // One that only waits for a circle from outside gets no warning of its own.
    waits.delete(wait);
    if (!description) continue;
    wait.task.warn(`Tasks wait for each other: ${description}. ${ADVICE}`);
    for (const other of stuck) waits.delete(other as Wait);
  }
  watched().timer = undefined;
  const [oldest] = waits;
  if (oldest) lookLater(oldest.task.grace);
}
