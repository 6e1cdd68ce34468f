import { guarded } from "../../api/guarded.js";
import type { Scope } from "../../api/scope.js";
import { describeError } from "../../base/errors/describe.js";
import { DEFAULT_ABORT_MESSAGE } from "../../base/errors/named.js";
import { ThrownSet } from "../../base/errors/thrown-set.js";
import { monotonicNow } from "../../base/time.js";
import type { ErrorInfo, FinishEvent, StartEvent, TaskEvent } from "../../events/types.js";
import type { Task } from "../../types/task.js";
import { Ledger } from "./ledger.js";
import { type Outcome, wentWrong } from "./outcome.js";
import type { ProgressReporter } from "./progress.js";
import { noteShown, noteUnseenHint } from "./reported.js";

const MAX_DEPTH = 500;

let lastId = 0;

/** Sets aside ids for tasks that will be made later, and gives the first. */
export function reserveIds(count: number): number {
  lastId += count;
  return lastId - count + 1;
}

/** The facts about a task that its `queue` and `start` events carry, beyond its place in the tree. */
export type Traits = Pick<StartEvent, "kind" | "after" | "transient" | "remote" | "meta"> & {
  labels?: { pending?: string; running?: string; completed?: string };
  allowed?: boolean;
};

/** One task's place in the tree, and the source of its events. */
export class TaskNode extends Ledger {
  readonly parent: TaskNode | undefined;
  readonly scope: Scope;
  readonly #depth: number;
  readonly #traits: Traits;
  /** What hooks are given. Set before anything can be logged. */
  task: Task | undefined;
  /** Why the task was last interrupted. */
  abort: { reason: unknown } | undefined;
  progress: ProgressReporter | undefined;
  #introduced = false;
  #startedAt: number | undefined;
  #childErrors: ThrownSet | undefined;
  #childCancel: unknown;
  #isInHook = false;

  constructor(title: string, parent: TaskNode | undefined, scope: Scope, traits: Traits, id = ++lastId) {
    super(id, parent?.id, title);
    this.parent = parent;
    this.scope = scope;
    this.#traits = traits;
    this.#depth = parent ? parent.#depth + 1 : 1;
    if (this.#depth > MAX_DEPTH) {
      throw new RangeError(
        `Tasks are nested over ${MAX_DEPTH} deep at "${title}". Use { detached: true } to begin a new tree.`,
      );
    }
  }

  get canHaveChildren(): boolean {
    return this.#depth < MAX_DEPTH;
  }

  get mayFail(): boolean {
    return this.#traits.allowed === true;
  }

  introduce(
    type: "queue" | "start",
    time = Date.now(),
    label = this.#traits.labels?.[type === "queue" ? "pending" : "running"],
  ): void {
    this.#introduced = true;
    if (type === "start") {
      this.state = "running";
      this.#startedAt = monotonicNow();
    }
    const { kind, after, transient, remote, meta } = this.#traits;
    const event: Omit<StartEvent, "type"> & { type: typeof type } = {
      type,
      id: this.id,
      time,
      title: this.title,
    };
    if (this.parent) event.parentId = this.parent.id;
    if (kind) event.kind = kind;
    if (label) event.label = label;
    if (after) event.after = after;
    if (transient) event.transient = true;
    if (remote) event.remote = true;
    if (meta) event.meta = meta;
    this.scope.emit(event);
  }

  /** Takes note of an event between start and finish, and passes it on. */
  report(event: TaskEvent): void {
    if (this.ended) return;
    this.progress?.release();
    this.record(event);
    if (event.type === "stage" || event.type === "retry") this.progress = undefined;
    this.scope.emit(event);
    if (event.type !== "log" && event.type !== "warn") return;
    const hooks = event.type === "log" ? this.scope.onLog : this.scope.onWarn;
    // A hook that logs is not told of its own line, which would never end.
    if (hooks.length === 0 || this.#isInHook) return;
    const task = this.task as Task;
    this.#isInHook = true;
    for (const hook of hooks) guarded(hook, () => hook(event.message, task));
    this.#isInHook = false;
  }

  finish(outcome: Outcome): void {
    if (!this.#introduced) this.introduce("queue");
    this.progress?.release();
    const hasSucceeded = outcome.state === "succeeded";
    const state = hasSucceeded && this.history?.warnings ? "warned" : outcome.state;
    const { id, title, attempts } = this;
    const event: FinishEvent = {
      type: "finish",
      id,
      time: Date.now(),
      title,
      state,
      elapsedMs: this.elapsedSoFar(),
      attempts,
    };
    const { labels, transient } = this.#traits;
    const label = hasSucceeded ? labels?.completed : undefined;
    const display = outcome.display ?? (transient && state === "succeeded" ? "hidden" : undefined);
    if (label) event.label = label;
    if (display) event.display = display;
    if (outcome.message !== undefined) event.message = outcome.message;
    if (wentWrong(outcome)) this.#explain(event, outcome.error);
    this.conclude(event, outcome.error);
  }

  /** Ends the task with an event that is already made. */
  conclude(event: FinishEvent, error: unknown): void {
    this.recordFinish(event, error);
    // A `Job` that the program holds keeps the node, and needs none of this.
    this.task = this.progress = this.#childErrors = undefined;
    if (this.parent) event.parentId = this.parent.id;
    const { scope } = this;
    scope.emit(event);
    if (scope.onFinish.length > 0) this.#callFinishHooks();
  }

  /** Whether `reason` is why this task is being stopped, by its own account or an ancestor's. */
  passedDown(reason: unknown): boolean {
    return (
      (this.abort !== undefined && this.abort.reason === reason) || Boolean(this.parent?.passedDown(reason))
    );
  }

  /** Whether `error` is just a child's cancel, passing through. */
  isChildCancel(error: unknown): boolean {
    return error !== undefined && error === this.#childCancel;
  }

  /** Records that a task below this one has reported `errors`, so that they are printed only once. */
  noteChildErrors(errors: unknown[]): void {
    this.#childErrors ??= new ThrownSet();
    for (const error of errors) this.#childErrors.add(error);
  }

  #callFinishHooks(): void {
    for (const hook of this.scope.onFinish) guarded(hook, () => hook(this.summary()));
  }

  #explain(event: FinishEvent, error: unknown): void {
    const met: unknown[] = [];
    const info: ErrorInfo = describeError(error, this.#childErrors?.has, met);
    const isSeen = this.scope.renderer !== undefined;
    event.error = info;
    if (event.state === "canceled") {
      // A reason that comes down from a parent is told once, by that parent.
      const isTold = info.message === DEFAULT_ABORT_MESSAGE || this.parent?.passedDown(error);
      if (this.parent && info.name === "AbortError") this.parent.#childCancel = error;
      if (!isTold) event.message ??= info.message;
      if (isSeen) noteShown(error);
      return;
    }
    if (this.hint) event.hint = this.hint;
    if (this.mayFail) event.allowed = true;
    if (isSeen) met.forEach(noteShown);
    else if (this.hint) noteUnseenHint(error, this.hint);
    if (isSeen || !this.parent?.scope.renderer) this.parent?.noteChildErrors(met);
  }

  protected override elapsedSoFar(): number {
    const startedAt = this.#startedAt;
    return startedAt === undefined ? 0 : Math.round((monotonicNow() - startedAt) * 1000) / 1000;
  }
}
