import { ignore } from "../base/values.js";

type Callback<Value, Result> = ((value: Value) => Result | PromiseLike<Result>) | null;

/**
 * A promise that tells when it, or one chained from it, gets a listener. `await` and `Promise.all` call a subclass's
 * `then` with both callbacks, where a mere `.catch(log)` or `.then(next)` passes one: that is `isAwait`.
 */
export class Awaitable<T> extends Promise<T> {
  onListen: ((isAwait: boolean) => void) | undefined;

  // biome-ignore lint/suspicious/noThenProperty: it is a promise.
  override then<A = T, B = never>(onValue?: Callback<T, A>, onError?: Callback<unknown, B>): Promise<A | B> {
    this.onListen?.(Boolean(onValue && onError));
    return Object.assign(super.then(onValue, onError), { onListen: this.onListen });
  }

  override finally(onEnd?: (() => void) | null): Promise<T> {
    // `finally` passes both callbacks too.
    const { onListen } = this;
    this.onListen = () => onListen?.(false);
    const next = Object.assign(super.finally(onEnd), { onListen });
    this.onListen = onListen;
    return next;
  }
}

export interface Deferred<T> {
  promise: Promise<T>;
  resolve(value: T): void;
  reject(error: unknown): void;
}

/** A promise with its settlers. It is an ordinary one unless `onListen` is given. */
export function deferred<T>(onListen?: (isAwait: boolean) => void): Deferred<T> {
  let resolve: (value: T) => void = ignore;
  let reject: (error: unknown) => void = ignore;
  const promise = new (onListen ? Awaitable : Promise)<T>((onValue, onError) => {
    resolve = onValue;
    reject = onError;
  });
  if (promise instanceof Awaitable) promise.onListen = onListen;
  return { promise, resolve, reject };
}

/** Keeps a rejection from being unhandled, without counting as the program's listener. */
export function silence(promise: Promise<unknown>): void {
  Promise.prototype.then.call(promise, undefined, ignore);
}
