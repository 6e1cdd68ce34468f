import { Readable, type Writable } from "node:stream";
import type { ExecInput } from "../types.js";

/** Writes `input` to a command's stdin. `onError` hears if the source fails; a command is free not to read it. */
export function feed(stdin: Writable, input: ExecInput, onError: (error: unknown) => void): void {
  stdin.on("error", () => {});
  if (typeof input === "string" || input instanceof Uint8Array) {
    stdin.end(input);
    return;
  }
  const source = input instanceof Readable ? input : Readable.from(input, { objectMode: false });
  if (source.errored || (source.destroyed && !source.readableEnded)) {
    onError(source.errored ?? new Error("The stream was closed already"));
    return;
  }
  source.on("error", onError).pipe(stdin);
  stdin.once("close", () => {
    source.unpipe(stdin);
    // This process's own stdin is only lent.
    if ((source as { fd?: unknown }).fd !== 0) source.destroy();
  });
}
