import type { AsyncResource } from "node:async_hooks";
import { builtin } from "../base/builtin.js";
import { stalledError } from "../base/errors/named.js";
import { currentAttempt } from "../work/context.js";
import { loopTurns } from "../work/event-loop.js";
import type { Turn } from "../work/gate.js";
import type { TaskNode } from "../work/task.js";
import { circleFrom, describeCircle, describeWait, heldByAncestors, isHeldForEver } from "./deadlock.js";
import { Lane } from "./lane.js";
import type { Limiter } from "./limiter.js";
import { notifyRoom, pacer } from "./scheduler.js";

let lastOrder = 0;

/** One attempt's claim on one or more limits, which it takes all at once. */
export class LimitTurn implements Turn {
  readonly task: TaskNode;
  readonly limiters: readonly Limiter[];
  /** Its number in the order of asking. */
  readonly order = ++lastOrder;
  /** Its neighbours in its lane. */
  ahead: LimitTurn | undefined;
  behind: LimitTurn | undefined;
  /** The turns of the tasks above it, and of those that set it off if it is detached. They may be waiting for it. */
  holdersAbove: LimitTurn[] = [];
  /** On a holder: the limits that tasks below it wait for, and how many wait for each. It cannot end before they have. */
  neededBelow: Map<Limiter, number> | undefined;
  #ancestors: LimitTurn[] = [];
  #phase:
    | { name: "new" | "done" }
    | { name: "waiting"; lane: Lane; context: AsyncResource }
    | { name: "holding"; since: number } = { name: "new" };
  #stallReason: string | undefined;

  constructor(task: TaskNode, limiters: readonly Limiter[]) {
    this.task = task;
    this.limiters = limiters;
  }

  get isWaiting(): boolean {
    return this.#phase.name === "waiting";
  }

  request(): void {
    const blocking = this.limiters.filter(({ hasRoom, lanes }) => !hasRoom || lanes.length > 0);
    if (blocking.length === 0) {
      this.start();
      return;
    }
    const ancestors = holdersFrom(this.task.parent);
    const error = heldByAncestors(this, ancestors);
    if (error) {
      this.task.finish({ state: "failed", error });
      return;
    }
    this.holdersAbove = [...ancestors, ...holdersFrom(currentAttempt()?.task)];
    const heldAbove = [...new Set(this.holdersAbove.flatMap(({ limiters }) => limiters))];
    // The function must run in its caller's async context, not in that of the task that frees the place.
    const context = new (builtin("node:async_hooks").AsyncResource)("TasklightLimit");
    this.#phase = { name: "waiting", lane: Lane.add(this, heldAbove), context };
    this.#ancestors = ancestors;
    this.#countAsNeeded(1);
    for (const limiter of this.limiters) notifyRoom(limiter);
    // Waiting for the event loop to run empty would not do, since a server or a time-out keeps it alive.
    if (ancestors.length > 0 && this.limiters.some((limiter) => isHeldForEver(limiter)) && this.isInCircle())
      this.failAsStalled();
    else this.task.showWaiting(blocking.map(({ name }) => name).join(" and "));
  }

  start(): void {
    const waiting = this.#phase.name === "waiting" ? this.#phase : undefined;
    if (waiting) this.#leave(waiting.lane);
    this.#phase = { name: "holding", since: loopTurns() };
    for (const limiter of this.limiters) limiter.take(this);
    if (waiting) waiting.context.runInAsyncScope(this.task.beginAttempt, this.task);
    else this.task.beginAttempt();
    for (const limiter of this.limiters) {
      limiter.startWindow();
      // Others may have been yielding to it.
      notifyRoom(limiter);
    }
  }

  release(): void {
    const phase = this.#phase;
    this.#phase = { name: "done" };
    if (phase.name === "waiting") this.#leave(phase.lane);
    else if (phase.name === "holding") pacer.onEnd(phase.since);
    for (const limiter of this.limiters) limiter.giveBack(this);
  }

  isInCircle(): boolean {
    const circle = this.#phase.name === "waiting" ? circleFrom(this.#phase.lane) : undefined;
    // Put into words now, since the circle is gone once the first of its tasks has failed.
    this.#stallReason = circle && describeCircle(circle);
    return circle !== undefined;
  }

  failAsStalled(): void {
    if (!this.isWaiting) return;
    const error = stalledError(`"${this.task.title}"`, this.#stallReason ?? describeWait(this));
    this.task.finish({ state: "failed", error });
  }

  #leave(lane: Lane): void {
    lane.remove(this);
    this.#countAsNeeded(-1);
    this.holdersAbove = this.#ancestors = [];
  }

  #countAsNeeded(change: 1 | -1): void {
    for (const ancestor of this.#ancestors) {
      ancestor.neededBelow ??= new Map();
      for (const limiter of this.limiters) {
        const count = (ancestor.neededBelow.get(limiter) ?? 0) + change;
        if (count > 0) ancestor.neededBelow.set(limiter, count);
        else ancestor.neededBelow.delete(limiter);
      }
    }
  }
}

/** The turns that hold a place, from `task` up to its root. */
function holdersFrom(task: TaskNode | undefined): LimitTurn[] {
  const holders: LimitTurn[] = [];
  for (let at = task; at; at = at.parent)
    if (at.turn instanceof LimitTurn && at.openAttempt) holders.push(at.turn);
  return holders;
}
