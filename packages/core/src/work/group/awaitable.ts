type Callback<Value, Result> = ((value: Value) => Result | PromiseLike<Result>) | null;
export type Executor<T> = (resolve: (value: T) => void, reject: (error: unknown) => void) => void;

/**
 * A promise that tells when it, or one chained from it, is awaited. `await` and `Promise.all` call a subclass's
 * `then` with both callbacks, where a mere `.catch(log)` or `.then(next)` passes one.
 */
export class Awaitable<T> extends Promise<T> {
  onAwait: (() => void) | undefined;

  // biome-ignore lint/suspicious/noThenProperty: it is a promise.
  override then<A = T, B = never>(onValue?: Callback<T, A>, onError?: Callback<unknown, B>): Promise<A | B> {
    if (onValue && onError) this.onAwait?.();
    return Object.assign(super.then(onValue, onError), { onAwait: this.onAwait });
  }

  override finally(onEnd?: (() => void) | null): Promise<T> {
    // `finally` passes both callbacks too.
    const { onAwait } = this;
    this.onAwait = undefined;
    const next = Object.assign(super.finally(onEnd), { onAwait });
    this.onAwait = onAwait;
    return next;
  }
}

/** An ordinary promise, unless someone needs to hear of its being awaited. */
export function promiseOf<T>(executor: Executor<T>, onAwait: (() => void) | undefined): Promise<T> {
  return onAwait ? Object.assign(new Awaitable<T>(executor), { onAwait }) : new Promise(executor);
}
