import { check, hasMethod } from "../base/check.js";
import type { Batch, LiveLine } from "./types.js";

const checkLine = check("a live line", (value) => hasMethod(value, "update") && hasMethod(value, "end"));

/** Applies each call to many live lines. */
export function batch(...lines: LiveLine[]): Batch {
  const members = new Set<LiveLine>();
  const each = (apply: (line: LiveLine) => void): void => members.forEach(apply);
  const add = (...added: LiveLine[]): void => {
    for (const line of added) checkLine(line, "member of a batch");
    for (const line of added) members.add(line);
  };
  add(...lines);
  return {
    add,
    get size() {
      return members.size;
    },
    get lines() {
      return [...members];
    },
    clear: () => members.clear(),
    update(changes) {
      for (const [index, line] of [...members].entries()) {
        const own = typeof changes === "function" ? changes(line, index) : changes;
        if (own !== undefined) line.update(own);
      }
    },
    progress: (done, total) => each((line) => line.progress(done, total)),
    pulse: (ms, otherMessage) => each((line) => line.pulse(ms, otherMessage)),
    success: (message) => each((line) => line.success(message)),
    warn: (message) => each((line) => line.warn(message)),
    error: (message) => each((line) => line.error(message)),
    end: (message) => each((line) => line.end(message)),
  };
}
