import { finished, PassThrough, Readable, type Writable } from "node:stream";
import type { Call } from "../call.js";
import { ignore } from "../system.js";
import type { ExecInput } from "../types.js";

type Source = Exclude<ExecInput, string | Uint8Array>;

const USED_UP = "The stream is used up or closed. Make a new one for each command and each attempt.";

/** Generators and web streams that a command has had. Unlike Node's streams, they do not show that they are spent. */
const used = new WeakSet<Source>();

interface Input {
  writeTo(stdin: Writable): void;
  /** Destroys a stream that the command was given, so that whatever writes to it stops. */
  close?(): void;
}

/** Watches `input` from now on. It interrupts if it fails, is destroyed or has been used up. A command is free not to read it. */
export function openInput(call: Call): Input | undefined {
  const { input, name } = call.command;
  if (input === undefined) return undefined;
  if (typeof input === "string" || input instanceof Uint8Array)
    return { writeTo: (stdin) => void stdin.on("error", ignore).end(input) };

  const onError = (cause: unknown): void =>
    call.interrupt({ kind: "failed", message: `Could not read the input for ${name}`, cause });
  const { errored, destroyed, readableEnded } = input as Partial<Readable>;
  // A retry that took a spent stream for an empty one would succeed with no data.
  if (errored || destroyed || readableEnded || used.has(input)) onError(errored ?? new Error(USED_UP));
  const source = input instanceof Readable ? input : Readable.from(chunksOf(input), { objectMode: false });
  const stopWatching = finished(source, { writable: false }, (error) => error && onError(error));

  let isUsed = false;
  const writeTo = (stdin: Writable): void => {
    isUsed = true;
    // Any other async iterable starts afresh each time that it is asked to.
    if (source !== input && ("next" in input || "getReader" in input || "pipe" in input)) used.add(input);
    // In object mode a chunk may be anything, and writing one that is not bytes or text would throw.
    const bytes = source.readableObjectMode
      ? source.pipe(new PassThrough({ writableObjectMode: true })).on("error", onError)
      : source;
    bytes.pipe(stdin.on("error", ignore));
    stdin.once("close", () => {
      stopWatching();
      bytes.unpipe(stdin);
    });
  };
  const close = (): void => {
    // Whatever writes to an unused stream would wait for ever. The program may still want to read its own stdin.
    if ((isUsed || "write" in source) && (source as { fd?: unknown }).fd !== 0)
      source.on("error", ignore).destroy();
  };
  return { writeTo, close };
}

/** Asks for nothing until it is read, so that a command that cannot start leaves a web stream unlocked. */
async function* chunksOf(source: Source): AsyncGenerator<string | Uint8Array> {
  yield* source;
}
