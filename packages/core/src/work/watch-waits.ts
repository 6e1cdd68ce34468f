import { realTimeout, uptimeMs } from "../base/time.js";
import { ignoreTimeouts } from "./timeouts.js";
import { circleOf, describeCircle, stuckFrom, type Wait, waitHook } from "./wait-graph.js";

const ADVICE =
  "An await alone starts no job while the program is busy, as a server always is. " +
  "Use after, give the inner jobs a group of their own, or put a limit on the work itself in place of concurrency.";

/** The waits that may yet need a warning, each with its start by `uptimeMs`, which fake timers leave alone. */
const waits = new Map<Wait, number>();
let timer: NodeJS.Timeout | undefined;

/** For a new bound. From now on, a task that waits for another lets the event loop run empty, and circles get a warning. */
export function watchWaits(): void {
  waitHook().watch ??= (wait) => {
    const heedTimeouts = ignoreTimeouts();
    waits.set(wait, uptimeMs());
    lookLater(wait);
    return () => {
      heedTimeouts();
      waits.delete(wait);
      if (waits.size > 0) return;
      timer?.close();
      timer = undefined;
    };
  };
}

function lookLater({ task }: Wait): void {
  timer ??= realTimeout(warnOfCircle, Math.min(1000, Math.max(10, task.grace / 4))).unref();
}

/** An empty event loop would undo a circle or fail it. Where the loop never runs empty, all we can do is to say so. */
function warnOfCircle(): void {
  const stuck = stuckFrom(waits.keys(), () => true);
  for (const wait of waits.keys()) {
    if (!stuck.has(wait)) continue;
    const circle = circleOf(wait.task, wait, stuck) ?? [];
    if (circle.some((node) => isInGrace(node as Wait))) break;
    const description = describeCircle(circle);
    // One that only waits for a circle from outside gets no warning of its own.
    waits.delete(wait);
    if (!description) continue;
    wait.task.warn(`Tasks wait for each other: ${description}. ${ADVICE}`);
    for (const other of stuck) waits.delete(other as Wait);
  }
  timer = undefined;
  const [oldest] = waits.keys();
  if (oldest) lookLater(oldest);
}

function isInGrace(wait: Wait): boolean {
  const since = waits.get(wait);
  return since !== undefined && uptimeMs() - since < wait.task.grace;
}
