import { yieldIfStarved } from "./event-loop.js";
import { addRoot, removeRoot } from "./roots.js";
import { cancelWith, type Place, type Work } from "./types.js";

/** Puts work under its parent or the process, and under its signals. If one has aborted already, it is canceled at once. */
export function join(work: Work, { parent, output, signals }: Place): void {
  parent?.children.add(work);
  let abort = parent ? parent.children.abort : addRoot(work, output.options.signals !== false);
  for (const signal of signals) {
    if (signal.aborted) abort ??= cancelWith(signal.reason, true);
    // If the signal is the parent's own, the parent's abort is used, since that also says how long to wait.
    else
      watchSignal(signal, work, (reason) => work.cancel(parent?.children.abort ?? cancelWith(reason, true)));
  }
  if (abort) work.cancel(abort);
}

/** Flushes the renderer and plugins that the work does not share with its parent, takes the work out of its place, and calls `then`. */
export function leave(work: Work, { parent, output, signals }: Place, then: () => void): void {
  for (const signal of signals) unwatchSignal(signal, work);
  const remove = (): void => {
    if (!parent) removeRoot(work, () => yieldIfStarved(then));
    else {
      yieldIfStarved(then);
      parent.children.remove(work);
    }
  };
  const flushing = output.flush(parent?.task.output);
  if (flushing) flushing.then(remove);
  else remove();
}

type Listener = (reason: unknown) => void;

const watches = new WeakMap<AbortSignal, { listeners: Map<object, Listener>; onAbort(): void }>();

/** However many tasks watch a signal, it gets one listener, and only while they do. */
export function watchSignal(signal: AbortSignal, watcher: object, listener: Listener): void {
  let watch = watches.get(signal);
  if (!watch) {
    const listeners = new Map<object, Listener>();
    const onAbort = (): void => {
      // Newest first: a child that shares the signal is canceled, and finishes, before its parent.
      for (const each of [...listeners.values()].reverse()) each(signal.reason);
    };
    watch = { listeners, onAbort };
    watches.set(signal, watch);
    signal.addEventListener("abort", onAbort);
  }
  watch.listeners.set(watcher, listener);
}

export function unwatchSignal(signal: AbortSignal, watcher: object): void {
  const watch = watches.get(signal);
  if (!watch?.listeners.delete(watcher) || watch.listeners.size > 0) return;
  watches.delete(signal);
  signal.removeEventListener("abort", watch.onAbort);
}
