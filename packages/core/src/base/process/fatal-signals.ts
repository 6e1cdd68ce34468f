import { shared } from "../shared.js";
import { lifetime } from "./lifetime.js";
import { hasOwnHandler, ownListener } from "./signals.js";
import { Succession } from "./succession.js";

/** These end a process by default, but do not cancel tasks. Ctrl-\ sends SIGQUIT, and nodemon sends SIGUSR2. */
const OTHER_SIGNALS = ["SIGQUIT", "SIGUSR2", "SIGALRM"] as const;

/** Gives the function that adds a hook for those signals, which in turn returns the one that removes it. */
const otherSignalHooks = /* @__PURE__ */ shared("fatal signals", () => {
  const signals = process.platform === "win32" ? [] : OTHER_SIGNALS;
  const hooks = new Set<() => void>();
  const succession = new Succession();
  let isListening = false;
  const stopListening = (): void => {
    isListening = false;
    for (const signal of signals) process.off(signal, onSignal);
  };
  const stopIfUnused = (): void => {
    if (hooks.size === 0) stopListening();
  };
  const onSignal = ownListener((signal: NodeJS.Signals): void => {
    if (hasOwnHandler(signal)) return;
    for (const hook of [...hooks]) hook();
    stopListening();
    process.kill(process.pid, signal);
  });
  return (hook: () => void) => {
    // In front, so that a program's `once` listener is still there to be counted.
    if (!isListening) for (const signal of signals) process.prependListener(signal, onSignal);
    isListening = true;
    succession.begin();
    hooks.add(hook);
    return (): void => {
      if (hooks.delete(hook) && hooks.size === 0) succession.end(stopIfUnused);
    };
  };
});

/**
 * Calls `hook` synchronously just before a signal ends the process, also where tasks leave signals to the program.
 * Whether the process ends stays as it was: a signal that the program handles itself is left alone.
 * The hook may also be called on an ordinary exit. `onStopSignal` gets the reason for each SIGINT, SIGTERM or SIGHUP
 * that does not end the process at once, such as one that the program handles. Returns the function that removes both.
 */
export function beforeFatalSignal(hook: () => void, onStopSignal?: (reason: Error) => void): () => void {
  const stopWatching = beforeEnd(hook, onStopSignal);
  const removeHook = otherSignalHooks()(hook);
  return () => {
    removeHook();
    stopWatching();
  };
}

/** As `beforeFatalSignal`, but only for an exit and the signals that cancel tasks. */
export function beforeEnd(hook: () => void, onStopSignal?: (reason: Error) => void): () => void {
  // The process waits for every watcher before it ends, and this one has nothing to wait for.
  const watcher = (reason: Error, isHandled: boolean): void => {
    onStopSignal?.(reason);
    if (!isHandled) lifetime().unwatch(watcher);
  };
  // Something that a clean-up starts must not hold up the shutdown that is under way.
  if (!lifetime().stopReason) lifetime().watch(watcher);
  lifetime().onExit(hook);
  return () => {
    lifetime().offExit(hook);
    lifetime().unwatch(watcher);
  };
}
