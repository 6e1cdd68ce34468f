import { lifetime } from "../base/process/lifetime.js";
import { encodeExit } from "../events/encode.js";
import { eventLines } from "../events/event-lines.js";
import { excuseIn } from "../events/outcome.js";
import { onProcessExit } from "../events/process-exit.js";
import type { FinishEvent, Renderer } from "../events/types.js";
import type { OutputStream } from "../types/options.js";
import { isStandard } from "./terminal/streams.js";
import { screenFor } from "./terminal/terminal.js";

/** For stdout and stderr once they have had a top-level result: whether any of those went wrong. */
const hasGoneWrong = new WeakMap<OutputStream, boolean>();

/** One event a line, each after `prefix`. */
export function jsonRenderer(stream: OutputStream, prefix = "", hearsSignals = false): Renderer {
  const screen = screenFor(stream);
  // With a prefix, a parent process takes the events out, and passes CI commands on.
  screen.isRecorded ||= prefix === "";
  const lines = eventLines((line, { time }) => screen.print(stream, `${prefix}${line}\n`, time));
  return {
    handle(event) {
      if (event.type === "queue" || event.type === "start") screen.open(event.id);
      lines.handle(event);
      if (event.type !== "finish") return;
      if (event.parentId === undefined && prefix === "") noteResult(stream, event, hearsSignals);
      screen.close(event.id);
    },
    flush: () => screen.flush(),
  };
}

/** If the process ends otherwise than its tasks suggest, a last line says so, or a report would get the verdict wrong. */
function noteResult(stream: OutputStream, finish: FinishEvent, hearsSignals: boolean): void {
  if (!isStandard(stream)) return;
  if (hearsSignals) lifetime().keepListening();
  if (!hasGoneWrong.has(stream)) {
    onProcessExit((exit) => {
      if (hasGoneWrong.get(stream) !== (exit.status !== 0))
        screenFor(stream).printNow(stream, `${encodeExit(exit)}\n`);
    });
  }
  hasGoneWrong.set(stream, hasGoneWrong.get(stream) || excuseIn(finish) === undefined);
}
