type Listener = (reason: unknown) => void;

const watches = new WeakMap<AbortSignal, { listeners: Set<Listener>; onAbort(): void }>();

/** However many tasks watch a signal, it gets one listener, and only while they do. */
export function watchSignal(signal: AbortSignal, listener: Listener): void {
  let watch = watches.get(signal);
  if (!watch) {
    const listeners = new Set<Listener>();
    const onAbort = (): void => {
      // Newest first, so that children hear before their parents.
      for (const each of [...listeners].reverse()) each(signal.reason);
    };
    watch = { listeners, onAbort };
    watches.set(signal, watch);
    signal.addEventListener("abort", onAbort);
  }
  watch.listeners.add(listener);
}

export function unwatchSignal(signal: AbortSignal, listener: Listener): void {
  const watch = watches.get(signal);
  if (!watch?.listeners.delete(listener) || watch.listeners.size > 0) return;
  watches.delete(signal);
  signal.removeEventListener("abort", watch.onAbort);
}
