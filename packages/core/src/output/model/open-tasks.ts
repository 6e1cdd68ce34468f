import type { FinishEvent, StartEvent } from "../../events/types.js";
import type { OutputStream } from "../../types/options.js";
import { type Recap, recapFor } from "../recap.js";
import { passFailuresUp } from "./failure-list.js";
import { ResultQueue, type ShowResult } from "./result-queue.js";
import type { TaskModel } from "./task.js";

/** A renderer's unfinished tasks. It gives out their results in order, and tells the recap of their failures. */
export class OpenTasks<Task extends TaskModel> {
  readonly byId = new Map<number, Task>();
  readonly topResults: ResultQueue;
  readonly #newQueue: () => ResultQueue;
  readonly #recap: Recap | undefined;

  /** A log file has no `stream`, and so no recap. `keepsOrder` is false where children are sorted when they are written. */
  constructor(show: ShowResult<Task>, stream: OutputStream | undefined, keepsOrder = true) {
    this.#newQueue = () => new ResultQueue(show as ShowResult, keepsOrder);
    this.#recap = stream && recapFor(stream);
    this.topResults = new ResultQueue(show as ShowResult);
  }

  parentOf({ parentId }: { parentId?: number | undefined }): Task | undefined {
    return parentId === undefined ? undefined : this.byId.get(parentId);
  }

  start(task: Task, event: StartEvent, now: number): void {
    task.introduce(event, now);
    this.#queueOf(task.parent).noteStart(task);
    if (!task.parent) this.#recap?.noteStart(task);
  }

  /** The renderer then brings its own state up to date, and calls `report`. */
  end(task: Task, event: FinishEvent, now: number): void {
    task.childResults?.release();
    this.byId.delete(event.id);
    task.end(event, now);
  }

  report(task: Task): void {
    this.#queueOf(task.parent).add(task);
    const failures = passFailuresUp(task);
    if (!task.parent) this.#recap?.noteFinish(task, failures);
  }

  #queueOf(parent: Task | undefined): ResultQueue {
    if (!parent) return this.topResults;
    parent.childResults ??= this.#newQueue();
    return parent.childResults;
  }
}
