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
