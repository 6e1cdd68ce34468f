import { abortError } from "../errors/named.js";
import { shared } from "../shared.js";
import { afterPoll } from "../time.js";
import { ignore } from "../values.js";
import {
  exitCodeOf,
  hasOwnHandler,
  mayEchoSignals,
  raise,
  STOP_SIGNALS,
  type StopSignal,
} from "./signals.js";

/** A package manager passes Ctrl-C on to a program that the terminal has already sent it to. */
const ECHO_MS = 500;

type Interrupt = (reason: Error) => void;

/** Knows what is live, so that an exit or a signal can end it well. It listens only while something is. */
class Lifetime {
  readonly #exitHooks = new Set<() => void>();
  readonly #watchers = new Set<Interrupt>();
  #listening = false;
  #stopping: { signal: StopSignal; reason: Error; echoUntil: number } | undefined;
  #ended = false;

  /** Whether Ctrl-C comes here first, and so gives the screen a chance to be restored. */
  get watching(): boolean {
    return this.#listening;
  }

  /** Set once a signal is ending the process. */
  get stopReason(): Error | undefined {
    return this.#stopping?.reason;
  }

  /** Calls `hook` synchronously if the process exits, or ends by a signal that was watched. */
  onExit(hook: () => void): void {
    if (this.#exitHooks.size === 0) process.on("exit", this.#handleExit);
    this.#exitHooks.add(hook);
  }

  offExit(hook: () => void): void {
    if (this.#exitHooks.delete(hook) && this.#exitHooks.size === 0) process.off("exit", this.#handleExit);
  }

  /** Calls `interrupt` on a signal. The process then ends once every watcher has been let go. */
  watch(interrupt: Interrupt): void {
    this.#watchers.add(interrupt);
    if (this.#listening || this.#ended) return;
    this.#listening = true;
    // In front, so that a program's `once` listener is still there to be counted.
    for (const signal of STOP_SIGNALS) process.prependListener(signal, this.#handleSignal);
  }

  /** Calls `then` once any signal that came while the event loop was blocked has been seen. */
  unwatch(interrupt: Interrupt, then: () => void = ignore): void {
    if (!this.#watchers.delete(interrupt) || this.#watchers.size > 0) {
      then();
      return;
    }
    // Removing the listeners now would throw such a signal away.
    afterPoll(() => {
      if (this.#watchers.size === 0) {
        if (this.#stopping) this.#end(this.#stopping.signal);
        else this.#stopListening();
      }
      then();
    });
  }

  readonly #handleSignal = (received: NodeJS.Signals): void => {
    const signal = received as StopSignal;
    const stopping = this.#stopping;
    if (stopping) {
      if (signal === stopping.signal && Date.now() < stopping.echoUntil) stopping.echoUntil = 0;
      else this.#end(signal);
      return;
    }
    const reason = Object.assign(abortError(`Interrupted by ${signal}`), {
      signal,
      exitCode: exitCodeOf(signal),
    });
    if (!hasOwnHandler(signal)) {
      this.#stopping = { signal, reason, echoUntil: mayEchoSignals() ? Date.now() + ECHO_MS : 0 };
      // Neither a stray rejection nor an empty event loop may replace the signal as the cause of death.
      process.on("unhandledRejection", ignore);
      this.onExit(ignore);
    }
    for (const interrupt of [...this.#watchers]) interrupt(reason);
  };

  readonly #handleExit = (): void => {
    if (this.#stopping && !this.#ended) this.#end(this.#stopping.signal);
    else this.#runExitHooks();
  };

  #end(signal: StopSignal): void {
    if (this.#ended) return;
    this.#ended = true;
    this.#runExitHooks();
    this.#stopListening();
    raise(signal);
  }

  #runExitHooks(): void {
    for (const hook of this.#exitHooks) {
      this.offExit(hook);
      try {
        hook();
      } catch {
        // The other hooks still have a screen to restore and processes to stop.
      }
    }
  }

  #stopListening(): void {
    this.#listening = false;
    for (const signal of STOP_SIGNALS) process.off(signal, this.#handleSignal);
  }
}

export const lifetime: () => Lifetime = shared("lifetime.1", () => new Lifetime());
