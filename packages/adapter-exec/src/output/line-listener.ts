import { LineSplitter } from "tasklight/adapter";
import type { Call } from "../call.js";
import type { ExecOptions, ExecStream } from "../types.js";
import type { TextSink } from "./decoding.js";

/** Far more than a log line may have, since a line of JSON is of no use once it is cut. */
const MAX_LENGTH = 16 * 2 ** 20;

/** Calls the `onLine` option, until it fails. `settled` waits for its promises, so that none can fail after a success. */
export function lineListener(
  onLine: NonNullable<ExecOptions["onLine"]>,
  call: Call,
): { sinkFor(stream: ExecStream): TextSink; settled(): Promise<unknown> } {
  const unsettled = new Set<Promise<unknown>>();
  let hasFailed = false;
  const fail = (reason: unknown): void => {
    hasFailed = true;
    call.interrupt({ kind: "threw", reason });
  };
  const handle = (line: string, stream: ExecStream): void => {
    if (hasFailed) return;
    try {
      const returned = onLine(line, stream);
      if (!(returned instanceof Promise)) return;
      const watched: Promise<unknown> = returned.catch(fail).then(() => unsettled.delete(watched));
      unsettled.add(watched);
    } catch (error) {
      fail(error);
    }
  };
  return {
    sinkFor: (stream) => new LineSplitter((line) => handle(line, stream), { maxLength: MAX_LENGTH }),
    settled: () => Promise.all(unsettled),
  };
}
