import { AsyncResource } from "node:async_hooks";
import { stalledError } from "../base/errors/named.js";
import { currentAttempt } from "../work/context.js";
import { afterRejections, loopTurns } from "../work/event-loop.js";
import type { Claim } from "../work/gate.js";
import type { TaskNode } from "../work/task.js";
import { circleOf, describeCircle, type Filter, stuckFrom, type Waitable } from "../work/wait-graph.js";
import { Lane } from "./lane.js";
import type { Limiter } from "./limiter.js";
import { notifyRoom, pacer } from "./scheduler.js";

const NAMED = 3;

let lastOrder = 0;

/** One attempt's claim on one or more limits, which it takes all at once. */
export class LimitClaim implements Claim, Waitable {
  readonly task: TaskNode;
  readonly limiters: readonly Limiter[];
  /** Its number in the order of asking. */
  readonly order: number;
  /** Its neighbours in its lane. */
  ahead: LimitClaim | undefined;
  behind: LimitClaim | undefined;
  /** Set while it waits. */
  #lane: Lane | undefined;
  /** The body must run in its caller's async context, not in that of the task that frees the place. */
  #context: AsyncResource | undefined;
  /** Set while it holds its places: the turn of the event loop in which it got them. */
  #heldSince: number | undefined;

  constructor(task: TaskNode, limiters: readonly Limiter[], earlier: LimitClaim | undefined) {
    this.task = task;
    this.limiters = limiters;
    // A retry keeps its place, or no job of a batch could fail for good before all had been tried.
    // One that is retried for ever goes to the back, so that it cannot shut the others out.
    this.order = earlier && task.plan.retry?.times !== Infinity ? earlier.order : ++lastOrder;
  }

  get isWaiting(): boolean {
    return this.#lane !== undefined;
  }

  /** As a holder. Once its attempt is over, only an abandoned body keeps it, and the graph cannot see into that. */
  blockers(): Waitable[] {
    return this.task.claim === this && this.task.openAttempt ? [this.task] : [];
  }

  request(): void {
    const { task, limiters } = this;
    const blocking = limiters.every(isBusy) ? limiters : limiters.filter(isBusy);
    if (blocking.length === 0) {
      this.start();
      return;
    }
    // The caller of a detached task may be waiting for it too.
    this.#lane = Lane.add(this, holdsPlace(task.parent) || holdsPlace(currentAttempt()?.task));
    this.#context = new AsyncResource("TasklightLimit");
    for (const limiter of limiters) {
      task.parent?.countWait(limiter, 1);
      notifyRoom(limiter);
    }
    // Waiting for the event loop to run empty would not do, since a server keeps it alive.
    if (!this.failIfInCircle(isCertain)) task.showWaiting(namesOf(blocking));
  }

  start(): void {
    const context = this.#context;
    if (context) this.task.noteUnblockedBy(this.limiters.reduce(freedLater).freedBy);
    this.#stopWaiting();
    this.#heldSince = loopTurns();
    for (const limiter of this.limiters) limiter.take(this);
    if (context) context.runInAsyncScope(this.task.beginAttempt, this.task, this);
    else this.task.beginAttempt(this);
  }

  onBegun(): void {
    for (const limiter of this.limiters) {
      limiter.startWindow();
      // Others may have been yielding to it.
      notifyRoom(limiter);
    }
  }

  release(hasFailed: boolean): void {
    const since = this.#heldSince;
    this.#heldSince = undefined;
    if (since === undefined) {
      this.#stopWaiting();
      for (const limiter of this.limiters) notifyRoom(limiter);
      return;
    }
    pacer.onEnd(since);
    // The failure must first reach the task's retry and its group, which may cancel those that wait.
    if (hasFailed && this.limiters.some(({ lanes }) => lanes.length > 0))
      afterRejections(() => this.#giveBack());
    else this.#giveBack();
  }

  failAsStalled(): void {
    const full = this.limiters.find(({ isFull }) => isFull);
    const why = full
      ? `${full.name}, held by ${titlesOf(full.holders)}, whose function never ended`
      : `${this.limiters[0]?.name}, behind a task that can never start`;
    if (this.isWaiting) this.#fail(`it waits for ${why}`);
  }

  /** Slots are never part of a deadlock, since they can be lent. */
  failIfInCircle(filter: Filter = ({ kind }) => kind !== "slots"): boolean {
    for (const limiter of this.limiters) {
      if (!limiter.areAllHoldersWaiting) continue;
      const circle = circleOf(this.task, limiter, stuckFrom([limiter], filter));
      if (!circle) continue;
      if ([...limiter.holders].every(({ task }) => this.task.isWithin(task))) this.#failAsHeldAbove(limiter);
      else this.#fail(`tasks wait for each other in a circle: ${describeCircle(circle)}`);
      return true;
    }
    return false;
  }

  #giveBack(): void {
    for (const limiter of this.limiters) limiter.giveBack(this);
  }

  #fail(why: string): void {
    this.task.finish({ state: "failed", error: stalledError(this.task.name, why) });
  }

  #failAsHeldAbove({ name, holders }: Limiter): void {
    const error = new Error(
      `${this.task.name} could never start: it needs ${name}, which is held above it by ${titlesOf([...holders].reverse())}. ` +
        "A parent waits for its children, so leave the limit off one of them, or make this task detached and do not await it there.",
    );
    this.task.finish({ state: "failed", error });
  }

  #stopWaiting(): void {
    if (!this.#lane) return;
    this.#lane.remove(this);
    this.#lane = this.#context = undefined;
    for (const limiter of this.limiters) this.task.parent?.countWait(limiter, -1);
  }
}

const isBusy = ({ hasRoom, lanes }: Limiter): boolean => !hasRoom || lanes.length > 0;
const isCertain: Filter = ({ kind }) => kind !== "slots" && kind !== "await";

/** Whether `task`, or one above it, has a place in a limit. */
function holdsPlace(task: TaskNode | undefined): boolean {
  return task !== undefined && (Boolean(task.claim && task.openAttempt) || holdsPlace(task.parent));
}

function freedLater(one: Limiter, other: Limiter): Limiter {
  return other.freedAt > one.freedAt ? other : one;
}

function namesOf(limiters: readonly Limiter[]): string {
  return limiters.reduce((names, { name }) => (names ? `${names} and ${name}` : name), "");
}

function titlesOf(holders: Iterable<LimitClaim>): string {
  const titles = [...holders].map(({ task }) => task.name);
  return titles.slice(0, NAMED).join(", ") + (titles.length > NAMED ? " and others" : "");
}
