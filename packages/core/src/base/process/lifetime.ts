import { allReleases, shared } from "../shared.js";
import { afterPoll, monotonicNow } from "../time.js";
import { ignore } from "../values.js";
import { hasOwnHandler, interruptedBy, ownListener, raise, type StopSignal, stopSignals } from "./signals.js";
import { Succession } from "./succession.js";

/** npm, concurrently and `node --watch` pass Ctrl-C on to a program that the terminal has sent it to already. */
const ECHO_MS = 500;

/** `isHandled`: the program has a handler of its own, so the process goes on. */
type Watcher = (reason: Error, isHandled: boolean) => void;

/** Runs clean-ups when the process exits or gets a stop signal. It has listeners only while something needs them. */
class Lifetime {
  /** Whether Ctrl-C comes here first. */
  isListening = false;
  /** How many SIGINTs have been received. */
  interrupts = 0;
  /** That of the top-level tasks. */
  readonly succession = new Succession();
  /** Each hook, and whether it runs last. */
  readonly #exitHooks = new Map<() => void, boolean>();
  readonly #watchers = new Set<Watcher>();
  #stopping: { signal: StopSignal; reason: Error } | undefined;
  #echoUntil = 0;
  #hasEnded = false;
  #keepsListening = false;
  #hasExitListener = false;

  /** Set once a signal is ending the process. */
  get stopReason(): Error | undefined {
    return this.#stopping?.reason;
  }

  /** Calls `hook` synchronously when the process exits, or ends by a watched signal. A hook may add another. */
  onExit(hook: () => void): void {
    if (!this.#hasExitListener) process.on("exit", this.#handleExit);
    this.#hasExitListener = true;
    this.#exitHooks.set(hook, false);
  }

  /** As `onExit`, but after all of those hooks, and so after the open tasks have ended and their lines are written. */
  lastOnExit(hook: () => void): void {
    this.onExit(hook);
    this.#exitHooks.set(hook, true);
  }

  /** Removes a hook of either kind. */
  offExit(hook: () => void): void {
    if (this.#exitHooks.delete(hook)) this.succession.whenOver(this.#removeUnusedExitListener);
  }

  /** Calls `watcher` on a signal. The process then ends once every watcher has been removed. */
  watch(watcher: Watcher): void {
    this.#watchers.add(watcher);
    this.succession.begin();
    this.#listen();
  }

  /** From now on the exit hooks also run for a signal that comes between tasks. */
  keepListening(): void {
    if (this.#keepsListening) return;
    this.#keepsListening = true;
    this.#listen();
    // Node would exit without delivering a signal that came during the program's last synchronous stretch.
    process.once("beforeExit", () => afterPoll(ignore));
  }

  /** Calls `then` once any signal that came while the event loop was blocked has been seen. */
  unwatch(watcher: Watcher, then: () => void = ignore): void {
    if (!this.#watchers.delete(watcher) || this.#watchers.size > 0) {
      then();
      return;
    }
    // Removing the listeners now would throw such a signal away.
    afterPoll(() => {
      if (this.#watchers.size === 0) {
        if (this.#stopping) this.#end(this.#stopping.signal);
        this.succession.end(this.#removeUnusedSignalListeners);
      }
      then();
    });
  }

  readonly #handleSignal = ownListener((received: NodeJS.Signals): void => {
    const signal = received as StopSignal;
    if (signal === "SIGINT") this.interrupts++;
    const isEcho = monotonicNow() < this.#echoUntil;
    this.#echoUntil = isEcho || this.#stopping ? 0 : monotonicNow() + ECHO_MS;
    if (this.#stopping) {
      // A closed terminal sends SIGHUP twice, so a second one does not mean that the user wants to skip the clean-ups.
      if (!isEcho && signal !== "SIGHUP") this.#end(signal);
      return;
    }
    const isHandled = hasOwnHandler(signal);
    if (isHandled && isEcho) return;
    const reason = interruptedBy(signal);
    if (!isHandled) {
      this.#stopping = { signal, reason };
      allReleases().stopping++;
      // Neither a stray rejection nor an empty event loop may replace the signal as the cause of death.
      process.on("unhandledRejection", ignore);
      this.onExit(ignore);
      if (this.#watchers.size === 0) this.#end(signal);
    }
    for (const watcher of [...this.#watchers]) watcher(reason, isHandled);
  });

  readonly #handleExit = (): void => {
    if (this.#stopping && !this.#hasEnded) this.#end(this.#stopping.signal);
    else this.#runExitHooks();
  };

  readonly #removeUnusedExitListener = (): void => {
    if (this.#exitHooks.size > 0) return;
    this.#hasExitListener = false;
    process.off("exit", this.#handleExit);
  };

  readonly #removeUnusedSignalListeners = (): void => {
    if (this.#watchers.size === 0 && !this.#keepsListening) this.#stopListening();
  };

  #end(signal: StopSignal): void {
    if (this.#hasEnded) return;
    this.#hasEnded = true;
    this.#runExitHooks();
    this.#stopListening();
    if (--allReleases().stopping === 0) raise(signal);
  }

  #runExitHooks(): void {
    for (const [hook, isLast] of this.#exitHooks) {
      this.offExit(hook);
      try {
        // Added again, it goes to the end of the line.
        if (isLast) this.onExit(hook);
        else hook();
      } catch {
        // The other hooks still have a screen to restore and processes to stop.
      }
    }
  }

  #listen(): void {
    if (this.isListening || this.#hasEnded) return;
    this.isListening = true;
    // In front, so that a program's `once` listener is still there to be counted.
    for (const signal of stopSignals()) process.prependListener(signal, this.#handleSignal);
  }

  #stopListening(): void {
    this.isListening = false;
    for (const signal of stopSignals()) process.off(signal, this.#handleSignal);
  }
}

export const lifetime: () => Lifetime = shared("lifetime", () => new Lifetime());
