import { breathe } from "./breathe.js";
import { roots } from "./roots.js";
import { unwatchSignal, watchSignal } from "./signal-watch.js";
import type { Place, Work } from "./types.js";

/** Puts work under its parent or the process, and under its signals. If one has aborted already, it is canceled at once. */
export function join(work: Work, { parent, audience, signals }: Place): void {
  parent?.children.add(work);
  let abort = parent ? parent.children.abort : roots().add(work, audience.options.signals !== false);
  for (const signal of signals) {
    if (signal.aborted) abort ??= { reason: signal.reason, kind: "cancel" };
    else
      watchSignal(signal, work, (reason) =>
        work.cancel(parent?.children.abort ?? { reason, kind: "cancel" }),
      );
  }
  if (abort) work.cancel(abort);
}

/** Flushes the output that ended work brought with it, takes the work out of its place, and calls `then`. */
export function leave(work: Work, { parent, audience, signals }: Place, then: () => void): void {
  for (const signal of signals) unwatchSignal(signal, work);
  const letGo = (): void => {
    if (!parent) roots().remove(work, () => breathe(then));
    else {
      breathe(then);
      parent.children.remove(work);
    }
  };
  const flushing = audience.flush(parent?.node.audience);
  if (flushing) flushing.then(letGo);
  else letGo();
}
