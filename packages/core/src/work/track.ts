import { peek } from "../base/values.js";
import type { Task, TrackOptions } from "../types/task.js";

/** Passes an iterable through. An item counts as done once the loop asks for the next. */
export function track<T>(
  progress: Task["progress"],
  iterable: Iterable<T> | AsyncIterable<T>,
  options: TrackOptions | undefined,
  taskUnit: string | undefined,
): IterableIterator<T> | AsyncIterableIterator<T> {
  const unit = options?.unit ?? taskUnit;
  const length = unit === "bytes" ? undefined : (peek(iterable, "length") ?? peek(iterable, "size"));
  const total = options?.total ?? (length as number | undefined);
  let done = 0;
  const count = (amount: number): void => {
    done += amount;
    progress(done, total, { unit });
  };
  const amountOf = unit === "bytes" ? byteSize : () => 1;
  count(0);

  if (peek(iterable, Symbol.asyncIterator)) {
    return (async function* () {
      for await (const item of iterable) {
        const amount = amountOf(item);
        yield item;
        count(amount);
      }
    })();
  }
  return (function* () {
    for (const item of iterable as Iterable<T>) {
      const amount = amountOf(item);
      yield item;
      count(amount);
    }
  })();
}

function byteSize(item: unknown): number {
  return typeof item === "string" ? Buffer.byteLength(item) : Number(peek(item, "byteLength") ?? 1);
}
