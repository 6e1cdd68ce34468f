import { eventLines } from "../events/event-lines.js";
import type { Renderer } from "../events/types.js";
import type { OutputStream } from "../types/options.js";
import { screenFor } from "./terminal/terminal.js";

/** One event a line, each after `prefix`. */
export function jsonRenderer(stream: OutputStream, prefix = ""): Renderer {
  const screen = screenFor(stream);
  // With a prefix, a parent process takes the events out, and passes CI commands on.
  screen.isRecorded ||= prefix === "";
  const live = new Set<number>();
  const lines = eventLines((line, { time }) => screen.print(stream, `${prefix}${line}\n`, time));
  return {
    handle(event) {
      if ((event.type === "queue" || event.type === "start") && live.add(event.id).size === 1)
        screen.open(live);
      lines.handle(event);
      if (event.type === "finish" && live.delete(event.id) && live.size === 0) screen.close(live);
    },
    flush: () => screen.flush(),
  };
}
