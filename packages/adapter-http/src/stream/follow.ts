import type { IncomingMessage } from "node:http";
import {
  type Adoption,
  adopt,
  attach,
  decodeEvent,
  describeError,
  LineSplitter,
  reviveError,
} from "tasklight/adapter";
import { decodeResult, MAX_STREAM_LINE, type Result, unframe } from "./format.js";
import { checkStream, type Source, sourceOf } from "./source.js";

/** A response that `follow` can read: from `fetch`, or from node:http. */
export type Followable = Response | IncomingMessage;

/**
 * Shows the task of a handler with `stream: true` under the current task, and resolves with its value.
 * Canceling the current task drops the connection, which cancels the remote one.
 *
 * @example
 * const version = await wrap("Release", () => follow<number>(fetch(url, { method: "POST" })));
 */
export function follow<T = unknown>(response: Followable | PromiseLike<Followable>): Promise<T> {
  const isPending = typeof (response as PromiseLike<Followable> | undefined)?.then === "function";
  const opening = isPending ? Promise.resolve(response).then(sourceOf) : Promise.resolve(sourceOf(response));

  let isCanceled = false;
  let interrupt: (reason: unknown) => void;
  const interrupted = new Promise<never>((_resolve, reject) => {
    interrupt = reject;
  });
  const cancel = (reason: unknown): void => {
    isCanceled = true;
    interrupt(reason);
  };
  const detach = attach(undefined, { cancel });
  const adoption = adopt(undefined);

  // It also works on a response that has yet to arrive.
  const hangUp = (): void => void opening.then((source) => source.close()).catch(() => {});

  async function run(): Promise<T> {
    let result: Result;
    try {
      result = await Promise.race([interrupted, opening.then((source) => read(source, adoption))]);
    } catch (error) {
      hangUp();
      await adoption.close({ state: isCanceled || isAbort(error) ? "canceled" : "failed", error });
      throw error;
    }
    hangUp();
    await adoption.close({ state: "canceled", error: "The remote task ended" });
    if (result.ok) return result.value as T;
    throw adoption.error ?? reviveError(result.error);
  }

  return detach.after("follow", run());
}

async function read(source: Source, adoption: Adoption): Promise<Result> {
  checkStream(source);
  let result: Result | undefined;
  const onLine = (framed: string): void => {
    const line = unframe(framed);
    const recorded = decodeEvent(line);
    if (recorded) adoption.accept(recorded);
    else if (line.startsWith("{")) result ??= decodeResult(line);
  };
  const lines = new LineSplitter(onLine, { maxLength: MAX_STREAM_LINE });
  while (!result) {
    const chunk = await source.read().catch((cause) => {
      throw isAbort(cause) || describeError(cause).name === "TimeoutError"
        ? cause
        : connectionLost({ cause });
    });
    if (chunk === undefined) throw connectionLost();
    lines.write(chunk);
  }
  // A proxy or an error page may have cut events out. The work is done only if its tasks were seen to end.
  if (result.ok && adoption.hasOpenTasks) throw connectionLost();
  return result;
}

/** The caller's own signal ended the fetch. */
function isAbort(error: unknown): boolean {
  return describeError(error).name === "AbortError";
}

function connectionLost(options?: ErrorOptions): Error {
  const error = new Error("The connection was lost before the remote task ended", options);
  return Object.assign(error, { code: "ERR_TASK_STREAM_LOST" });
}
