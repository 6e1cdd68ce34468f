import { builtin } from "../builtin.js";
import { peek } from "../values.js";

const NUMBERS = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15 };
const FORWARDERS = /(^|[/\0])(npm|npx|pnpm|yarn|tsx)([ \0./-]|$)/;

export type StopSignal = keyof typeof NUMBERS;
export const STOP_SIGNALS = Object.keys(NUMBERS) as StopSignal[];

export function exitCodeOf(signal: StopSignal): number {
  return 128 + NUMBERS[signal];
}

/** Whether the program listens for `signal` itself. Our listener and signal-exit's (3 and 4) do not count. */
export function hasOwnHandler(signal: NodeJS.Signals): boolean {
  const emitters = [
    peek(globalThis, Symbol.for("signal-exit emitter")),
    peek(process, "__signal_exit_emitter__"),
  ];
  const hooks = emitters.reduce((sum: number, emitter) => sum + (Number(peek(emitter, "count")) || 0), 0);
  return process.listenerCount(signal) > 1 + hooks;
}

/** Whether the parent process is one that forwards the signals it gets. */
export function mayEchoSignals(): boolean {
  try {
    return FORWARDERS.test(builtin("node:fs").readFileSync(`/proc/${process.ppid}/cmdline`, "utf8"));
  } catch {
    return process.env.npm_execpath !== undefined;
  }
}

/** Ends the process by `signal`, so that a calling shell sees what happened and stops too. */
export function raise(signal: StopSignal): void {
  process.exitCode = exitCodeOf(signal);
  if (process.platform !== "win32") process.kill(process.pid, signal);
  // Still here: signal-exit has hooks to run first, or this is a container's PID 1, which ignores the signal.
  setTimeout(() => process.exit(exitCodeOf(signal)), process.listenerCount(signal) > 0 ? 1000 : 0);
}
