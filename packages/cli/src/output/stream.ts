import { type FinishEvent, formatElapsed, type Renderer, type TaskEvent } from "tasklight";
import { symbols } from "tasklight/log";
import { printLabeled, style } from "./lines.js";

/** Red is left out, since it would look like a failure. */
const COLORS = ["cyan", "magenta", "blue", "yellow", "green"] as const;
/** An unfinished line is printed once it has stood for this long, so that a progress bar is not printed at each step. */
const PAUSE_MS = 200;

/** Tells a `tasklight` inside an item that its lines get a label, and need no time of day in front as well. */
export const STREAMED_VARIABLE = "TASKLIGHT_STREAMED";

interface Row {
  label: string;
  /** The unfinished line that was printed last. */
  unfinished?: string | undefined;
  pause?: NodeJS.Timeout;
}

/**
 * The output of `--stream`: each line as it comes, after its item's name. The tree would keep only the last few,
 * and plain mode would fold them in CI and report every idle watcher as "still running".
 */
export function streamRenderer(titles: readonly string[]): Renderer {
  const width = Math.max(...titles.map((title) => title.length));
  const labelOf = (title: string): string =>
    style.color(title.padEnd(width), COLORS[titles.indexOf(title) % COLORS.length] ?? "default");
  const rows = new Map<number, Row>();

  return {
    handle(event) {
      if (event.type === "start") rows.set(event.id, { label: labelOf(event.title) });
      // A root that holds the items speaks only of a failure of its own, such as a port that is taken.
      if (event.type === "finish" && event.state !== "failed" && !titles.includes(event.title)) return;
      // An item that never ran has no `start` event.
      const row = rows.get(event.id) ?? { label: event.type === "finish" ? labelOf(event.title) : "" };
      if (event.type === "progress") return printAfterPause(row, event.message);
      const text = textOf(event);
      if (text === undefined) return;
      // A line that ends as it stood has been printed already.
      if (text !== row.unfinished) printLabeled(row.label, text);
      if (event.type === "log") row.unfinished = undefined;
    },
  };
}

/** A command's progress is its unfinished line. It has no text once that line has ended. */
function printAfterPause(row: Row, text: string | undefined): void {
  clearTimeout(row.pause);
  if (!text || text === row.unfinished) return;
  row.pause = setTimeout(() => {
    row.unfinished = text;
    printLabeled(row.label, text);
  }, PAUSE_MS).unref();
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
