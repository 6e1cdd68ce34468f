import { shared } from "../base/shared.js";
import type { Renderer } from "../events/types.js";
import { outputCalls } from "../output/guarded.js";
import { replaceMethod } from "../output/terminal/intercept.js";
import { isBorrower } from "../output/terminal/suspension.js";
import { currentAttempt } from "../work/context.js";

const METHODS = { log: "log", info: "log", debug: "log", warn: "warn", error: "warn" } as const;

const state = shared("console", () => ({ live: new Set<number>(), undo: [] as (() => void)[] }));

/** Replaces the console's methods for as long as a task with `console: "task"` runs. */
export const consoleCapture: Renderer = {
  handle({ type, id }) {
    const { live, undo } = state();
    if (type === "start" && live.add(id).size === 1)
      undo.push(...(Object.keys(METHODS) as (keyof typeof METHODS)[]).map(capture));
    else if (type === "finish" && live.delete(id) && live.size === 0)
      for (const restore of undo.splice(0)) restore();
  },
};

function capture(name: keyof typeof METHODS): () => void {
  return replaceMethod(console, name, (args, callOriginal) => {
    const attempt = currentAttempt();
    const isWanted = attempt?.task.output.options.console === "task" && !attempt.bodyAttempt.isClosed;
    // A renderer's own lines, and those of a prompt that has the terminal, are meant for the screen.
    if (isWanted && outputCalls().depth === 0 && !isBorrower()) attempt.handle[METHODS[name]](...args);
    else callOriginal();
  });
}
