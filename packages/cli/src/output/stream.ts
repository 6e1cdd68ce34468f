import { type FinishEvent, formatElapsed, type Renderer, type TaskEvent } from "tasklight";
import { symbols } from "tasklight/log";
import { printLabeled, style } from "./lines.js";

/** Red is left out, since it would look like a failure. */
const COLORS = ["cyan", "magenta", "blue", "yellow", "green"] as const;
/** An unfinished line is printed once it has stood for this long, so that a progress bar is not printed at each step. */
const PAUSE_MS = 200;

/** Tells a `tasklight` inside an item that its lines get a label, and need no time of day in front as well. */
export const STREAMED_VARIABLE = "TASKLIGHT_STREAMED";

/**
 * The output of `--stream`: each line as it comes, after its item's name. The tree would keep only the last few,
 * and plain mode would fold them in CI and report every idle watcher as "still running".
 */
export function streamRenderer(titles: readonly string[]): Renderer {
  const width = Math.max(...titles.map((title) => title.length));
  const labelOf = (title: string): string =>
    style.color(title.padEnd(width), COLORS[titles.indexOf(title) % COLORS.length] ?? "default");
  const labels = new Map<number, string>();
  const pauses = new Map<number, NodeJS.Timeout>();

  return {
    handle(event) {
      if (event.type === "start") labels.set(event.id, labelOf(event.title));
      if (event.type === "progress" || event.type === "finish") clearTimeout(pauses.get(event.id));
      if (event.type === "progress" && event.message) {
        const { id, message } = event;
        pauses.set(
          id,
          setTimeout(() => printLabeled(labels.get(id) ?? "", message), PAUSE_MS),
        );
      }
      // A root that holds the items speaks only of a failure of its own, such as a port that is taken.
      if (event.type === "finish" && event.state !== "failed" && !titles.includes(event.title)) return;
      const text = textOf(event);
      if (text === undefined) return;
      // An item that never ran has no `start` event.
      printLabeled(event.type === "finish" ? labelOf(event.title) : (labels.get(event.id) ?? ""), text);
    },
  };
}

function textOf(event: TaskEvent): string | undefined {
  switch (event.type) {
    case "log":
      return event.message;
    case "warn":
      return `${symbols.warn} ${event.message}`;
    case "retry":
      return `${symbols.warn} ${event.error.message}; trying again`;
    case "update":
      if (event.status) return style.trace(event.status);
      return event.ready === undefined ? undefined : `${style.success(symbols.success)} ready`;
    case "finish":
      return outcomeOf(event);
    default:
      return undefined;
  }
}

function outcomeOf({ state, error, message, elapsedMs }: FinishEvent): string | undefined {
  if (state === "failed")
    return error?.repeated ? undefined : `${style.failure(symbols.error)} ${error?.message ?? "failed"}`;
  if (state === "canceled" || state === "skipped")
    return style.trace(message ? `${state}: ${message}` : state);
  return `${style.success(symbols.success)} ${message ?? `done in ${formatElapsed(elapsedMs)}`}`;
}
