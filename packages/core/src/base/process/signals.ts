import { abortError } from "../errors/named.js";
import { allReleases } from "../shared.js";
import { peek } from "../values.js";

const NUMBERS = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15, SIGBREAK: 21 };

export type StopSignal = keyof typeof NUMBERS;

/** The signals that ask a program to stop. SIGBREAK is Ctrl-Break on Windows. */
export function stopSignals(): StopSignal[] {
  return ["SIGHUP", "SIGINT", "SIGTERM", ...(process.platform === "win32" ? ["SIGBREAK" as const] : [])];
}

export function interruptedBy(signal: StopSignal): Error {
  return Object.assign(abortError(`Interrupted by ${signal}`), { signal, exitCode: 128 + NUMBERS[signal] });
}

/** Marks a listener on `process` as Tasklight's, for every release. */
export function ownListener<T extends object>(listener: T): T {
  allReleases().listeners.add(listener);
  return listener;
}

/** How many listeners for `event` are not Tasklight's. */
export function foreignListenerCount(event: NodeJS.Signals | "uncaughtException"): number {
  return process.listeners(event as NodeJS.Signals).filter((each) => !allReleases().listeners.has(each))
    .length;
}

/** Whether the program listens for `signal` itself. The listeners of signal-exit 3 and 4 do not count. */
export function hasOwnHandler(signal: NodeJS.Signals): boolean {
  const countOf = (emitter: unknown): number => Number(peek(emitter, "count")) || 0;
  const ofSignalExit =
    countOf(peek(process, "__signal_exit_emitter__")) +
    countOf(peek(globalThis, Symbol.for("signal-exit emitter")));
  return foreignListenerCount(signal) > ofSignalExit;
}

/** Ends the process by `signal`, so that a calling shell sees what happened and stops too. */
export function raise(signal: StopSignal): void {
  const status = 128 + NUMBERS[signal];
  process.exitCode = status;
  if (process.platform !== "win32") process.kill(process.pid, signal);
  // Still here: signal-exit has hooks to run first, or this is a container's PID 1, which ignores the signal.
  setTimeout(() => process.exit(status), process.listenerCount(signal) > 0 ? 1000 : 0);
}

/** Does what the terminal does for Ctrl-C. On Windows, `process.kill` would end the process without calling any listener. */
export function sendInterrupt(): void {
  if (process.platform !== "win32") process.kill(process.pid, "SIGINT");
  else if (!process.emit("SIGINT", "SIGINT")) raise("SIGINT");
}

/** No listener can run while `wait` blocks the thread, so a signal is left to end the process meanwhile. */
export function interruptibly(wait: () => void): void {
  const taken = stopSignals().map((signal) => ({ signal, listeners: process.rawListeners(signal) }));
  for (const { signal } of taken) process.removeAllListeners(signal);
  wait();
  for (const { signal, listeners } of taken) {
    for (const listener of listeners) process.on(signal, listener as NodeJS.SignalsListener);
  }
}
