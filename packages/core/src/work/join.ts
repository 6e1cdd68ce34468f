import { breathe } from "./breathe.js";
import { roots } from "./roots.js";
import { unwatchSignal, watchSignal } from "./signal-watch.js";
import type { Place, Work } from "./types.js";
import { cancelWith } from "./types.js";

/** Puts work under its parent or the process, and under its signals. If one has aborted already, it is canceled at once. */
export function join(work: Work, { parent, output, signals }: Place): void {
  parent?.children.add(work);
  let abort = parent ? parent.children.abort : roots().add(work, output.options.signals !== false);
  for (const signal of signals) {
    if (signal.aborted) abort ??= cancelWith(signal.reason);
    else watchSignal(signal, work, (reason) => work.cancel(parent?.children.abort ?? cancelWith(reason)));
  }
  if (abort) work.cancel(abort);
}

/** Flushes the output that ended work brought with it, takes the work out of its place, and calls `then`. */
export function leave(work: Work, { parent, output, signals }: Place, then: () => void): void {
  for (const signal of signals) unwatchSignal(signal, work);
  const letGo = (): void => {
    if (!parent) roots().remove(work, () => breathe(then));
    else {
      breathe(then);
      parent.children.remove(work);
    }
  };
  const flushing = output.flush(parent?.task.output);
  if (flushing) flushing.then(letGo);
  else letGo();
}
