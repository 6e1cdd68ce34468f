import { shared } from "../../base/shared.js";
import { isObject } from "../../base/values.js";
import type { TaskState } from "../../events/types.js";
import type { Job } from "../../types/group.js";
import { type Callback, silence } from "../awaitable.js";
import { yieldIfStarved } from "../event-loop.js";
import type { Outcome } from "../types.js";
import type { JobRun } from "./job.js";

/** The `Job` that user code holds. It makes a promise only when asked, so that an ignored failure is no unhandled rejection. */
class JobHandle<T> implements Job<T> {
  readonly #run: JobRun;

  constructor(run: JobRun) {
    this.#run = run;
  }

  static runOf(job: unknown): JobRun | undefined {
    return isObject(job) && #run in job ? job.#run : undefined;
  }

  get [Symbol.toStringTag](): string {
    return "Job";
  }

  get id(): number {
    return this.#run.task.id;
  }

  get title(): string {
    return this.#run.task.title;
  }

  get state(): TaskState {
    return this.#run.task.state;
  }

  // biome-ignore lint/suspicious/noThenProperty: a job is meant to be awaited.
  then<A = T, B = never>(onValue?: Callback<T, A>, onError?: Callback<unknown, B>): Promise<A | B> {
    return this.#promise().then(onValue, onError);
  }

  catch<B = never>(onError?: Callback<unknown, B>): Promise<T | B> {
    return this.#promise().catch(onError);
  }

  finally(onEnd?: (() => void) | null): Promise<T> {
    const promise = this.#promise().finally(onEnd);
    silence(promise);
    return promise;
  }

  #promise(): Promise<T> {
    const run = this.#run;
    const caller = run.pool.promiseFor<T>([run], () => run.task.failure.markHandled());
    run.isAwaited = true;
    run.onEnd(({ outcome, task }) => {
      const settle = (): void => caller.settle(outcome as Outcome, task);
      run.pool.afterOutput(task, () => yieldIfStarved(settle));
    });
    return caller.promise;
  }
}

/** All copies of this release use the first one's class, so that a job of one can come after a job of another. */
export const jobClass: () => typeof JobHandle = /* @__PURE__ */ shared("job", () => JobHandle);
