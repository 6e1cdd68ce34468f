import type { Summary } from "tasklight";
import { printLabeled, style } from "./lines.js";

/** As many as a failed task shows in the other modes. */
const MAX_LINES = 20;

/** An `onFinish` hook for quiet mode, where nothing else would show why a command failed. */
export function failureLogs(): (summary: Summary) => void {
  return ({ title, state, logs, droppedLogs }) => {
    if (state !== "failed") return;
    const shown = logs.slice(-MAX_LINES);
    const earlier = droppedLogs + logs.length - shown.length;
    if (earlier > 0)
      printLabeled(title, style.trace(`... ${earlier} earlier ${earlier === 1 ? "line" : "lines"}`));
    for (const line of shown) printLabeled(title, line);
  };
}
