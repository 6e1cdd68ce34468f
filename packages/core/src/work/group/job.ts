import { ignore } from "../../base/values.js";
import type { TaskState } from "../../events/types.js";
import type { Job } from "../../types/group.js";
import type { Settlement } from "../task/outcome.js";
import { promiseOf } from "./awaitable.js";

/** Why a job cannot be depended on: it, or a job before it, went wrong. */
export interface Blame {
  title: string;
  state: "failed" | "canceled";
  error: unknown;
}

export interface JobEnd {
  settlement: Settlement;
  blame: Blame | undefined;
}

/** What a job's holder may ask of its group. */
export interface JobSource {
  readonly node: { id: number; title: string; state: TaskState };
  /** Calls back when the job has finished: at once if it has. */
  onEnd(listener: (end: JobEnd) => void): void;
  /** Calls back when the job's promise may settle. */
  onSettle(listener: (settlement: Settlement) => void): void;
  /** If the calling code is another job of the group, what to call once it awaits this one. */
  awaitNotice(): (() => void) | undefined;
}

/** The `Job` that user code holds. It makes a promise only when asked, so an ignored failure harms nothing. */
export class JobHandle<T> implements Job<T> {
  readonly #source: JobSource;

  constructor(source: JobSource) {
    this.#source = source;
  }

  static sourceOf(value: unknown): JobSource | undefined {
    return typeof value === "object" && value !== null && #source in value ? value.#source : undefined;
  }

  get id(): number {
    return this.#source.node.id;
  }

  get title(): string {
    return this.#source.node.title;
  }

  get state(): TaskState {
    return this.#source.node.state;
  }

  // biome-ignore lint/suspicious/noThenProperty: a job is meant to be awaited.
  then<A = T, B = never>(
    onValue?: ((value: T) => A | PromiseLike<A>) | null,
    onError?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    return this.#promise().then(onValue, onError);
  }

  catch<B = never>(onError?: ((error: unknown) => B | PromiseLike<B>) | null): Promise<T | B> {
    return this.#promise().catch(onError);
  }

  finally(onEnd?: (() => void) | null): Promise<T> {
    const promise = this.#promise().finally(onEnd);
    promise.catch(ignore);
    return promise;
  }

  #promise(): Promise<T> {
    const source = this.#source;
    return promiseOf<T>((resolve, reject) => {
      source.onSettle((result) => (result.ok ? resolve(result.value as T) : reject(result.error)));
    }, source.awaitNotice());
  }
}
