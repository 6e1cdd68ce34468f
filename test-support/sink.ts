import { Writable } from "node:stream";

/** A stream that is not a terminal and keeps what it is given. */
export function sink() {
  const chunks = [];
  const stream = new Writable({
    write(chunk, _encoding, done) {
      chunks.push(chunk.toString());
      done();
    },
  });
  const text = () => chunks.join("");
  return { stream, chunks, text, lines: () => text().split("\n").slice(0, -1) };
}

/** A promise with its settlers, for holding a task open until the test says so. */
export function gate() {
  let open;
  let fail;
  const promise = new Promise((resolve, reject) => {
    open = resolve;
    fail = reject;
  });
  return Object.assign(promise, { open, fail });
}

/** Rejects when `signal` aborts, as a well-behaved body does. */
export function untilAborted(signal) {
  return new Promise((_resolve, reject) => {
    if (signal.aborted) reject(signal.reason);
    else signal.addEventListener("abort", () => reject(signal.reason));
  });
}
