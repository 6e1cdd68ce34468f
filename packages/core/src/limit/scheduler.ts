import { nextMicrotask } from "../base/time.js";
import { StartPacer } from "../work/event-loop.js";
import type { Lane } from "./lane.js";
import type { Limiter } from "./limiter.js";

/** The limits that may be able to start a waiting task. */
const changed = new Set<Limiter>();
let isPending = false;

export const pacer: StartPacer = /* @__PURE__ */ new StartPacer(startWaiting);

/** Not at once: a cancel goes through the tasks one by one, and a place that the first frees must not start the second. */
export function notifyRoom(limiter: Limiter): void {
  if (limiter.lanes.length === 0 || !limiter.hasRoom) return;
  changed.add(limiter);
  if (isPending) return;
  isPending = true;
  nextMicrotask(startWaiting);
}

function startWaiting(): void {
  for (const limiter of changed) {
    for (let lane = nextLane(limiter); lane; lane = nextLane(limiter)) {
      // The pacer calls again once the event loop has turned.
      if (!pacer.mayStart()) return;
      lane.first.start();
    }
    changed.delete(limiter);
  }
  isPending = false;
}

/** The lane to serve for `limiter`. If one that asked earlier could use another of that lane's limits, it goes first. */
function nextLane(limiter: Limiter): Lane | undefined {
  const lane = firstReady(limiter);
  if (!lane) return undefined;
  const contested = lane.wanted.find((other) => other !== limiter && firstReady(other) !== lane);
  return contested ? nextLane(contested) : lane;
}

function firstReady(limiter: Limiter): Lane | undefined {
  return limiter.hasRoom ? limiter.lanes.find((lane) => lane.hasRoom && !mustYield(lane)) : undefined;
}

/**
 * A task that waits for two limits holds neither, so later tasks may use the one that is free. But once such a task is what
 * keeps it waiting, no more pass it, or it might never find both free. A holder's own children always pass: it needs them to end.
 */
function mustYield(lane: Lane): boolean {
  if (lane.isUnderHolder) return false;
  return lane.wanted.some(
    ({ lanes }) => lanes.find((other) => other === lane || other.wasOvertaken) !== lane,
  );
}
