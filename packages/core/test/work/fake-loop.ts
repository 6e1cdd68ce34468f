import { setImmediate as turn } from "node:timers/promises";
import { beforeEach, vi } from "vitest";
import { isAnyRootWaiting, onStall } from "../../src/work/roots.ts";
import { useFakeClock } from "../support.ts";

// A test runner's event loop never runs empty, so this one is played on the fake clock.

const pending = new Set();
let watched;

/** Follows the fake clock's timers, to know which of them would keep a process alive. */
export function watchTimers() {
  if (watched === setTimeout) return;
  pending.clear();
  watched = globalThis.setTimeout = new Proxy(setTimeout, {
    apply(set, _this, [callback, ...rest]) {
      const timer = set((...args) => pending.delete(timer) && callback(...args), ...rest);
      pending.add(timer);
      return timer;
    },
  });
  globalThis.clearTimeout = new Proxy(clearTimeout, {
    apply(clear, _this, [timer]) {
      pending.delete(timer);
      clear(timer);
    },
  });
}

export function useFakeLoop() {
  useFakeClock();
  beforeEach(watchTimers);
}

/** Runs until a process would exit, and gives what `promise` came to by then, as `allSettled` does. */
export async function runLoop(promise) {
  let result;
  void Promise.allSettled([promise]).then(([settled]) => {
    result = settled;
  });
  for (let quietTurns = 0; quietTurns < 2; ) {
    do await turn();
    while (process.getActiveResourcesInfo().includes("Immediate"));
    if ([...pending].some((timer) => timer.hasRef())) vi.advanceTimersToNextTimer();
    else if (!(isAnyRootWaiting() && onStall())) quietTurns++;
  }
  return result;
}
