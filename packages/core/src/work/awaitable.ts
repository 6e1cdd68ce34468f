import { ignore } from "../base/values.js";

export type Callback<Value, Result> = ((value: Value) => Result | PromiseLike<Result>) | null;

/** `isAwait` is false for a mere `.catch(log)`, after which the caller goes on. */
type OnHandle = (isAwait: boolean) => void;

/**
 * A promise that tells when it, or one chained from it, gets a listener for its rejection.
 * `await` and `Promise.all` call a subclass's `then` with both callbacks.
 */
class Awaitable<T> extends Promise<T> {
  onHandle: OnHandle | undefined;

  // biome-ignore lint/suspicious/noThenProperty: it is a promise.
  override then<A = T, B = never>(onValue?: Callback<T, A>, onError?: Callback<unknown, B>): Promise<A | B> {
    if (onError) this.onHandle?.(Boolean(onValue));
    const next = super.then(onValue, onError) as Awaitable<A | B>;
    next.onHandle = this.onHandle;
    return next;
  }

  override finally(onEnd?: (() => void) | null): Promise<T> {
    // `finally` passes both callbacks too, but handles nothing.
    const { onHandle } = this;
    this.onHandle = undefined;
    const next = super.finally(onEnd) as Awaitable<T>;
    this.onHandle = next.onHandle = onHandle;
    return next;
  }
}

export interface Deferred<T> {
  promise: Promise<T>;
  resolve(value: T): void;
  reject(error: unknown): void;
}

/** A promise with its settlers. It is an ordinary one unless `onHandle` is given. */
export function deferred<T>(onHandle?: OnHandle): Deferred<T> {
  let resolve: (value: T) => void = ignore;
  let reject: (error: unknown) => void = ignore;
  const promise = new (onHandle ? Awaitable : Promise)<T>((onValue, onError) => {
    resolve = onValue;
    reject = onError;
  });
  if (promise instanceof Awaitable) promise.onHandle = onHandle;
  return { promise, resolve, reject };
}

/** Keeps a rejection from being unhandled, without counting as the program's listener. */
export function silence(promise: Promise<unknown>): void {
  Promise.prototype.then.call(promise, undefined, ignore);
}
