/// <reference lib="esnext.disposable" preserve="true" />
import type { TaskOptions } from "./options.js";

/** A task's options, and how to tell that the service is ready. */
export interface ServiceOptions extends Omit<TaskOptions, "skip" | "limit" | "key"> {
  /**
   * A port that accepts a connection, an http or https URL that gives a status from 200 to 403, a pattern for one of its
   * log lines, or a function that is polled until it gives true. It is refused if, before it starts, anything accepts a
   * connection at that port or URL, or the function is true.
   */
  ready: number | string | URL | RegExp | (() => unknown);
  /** Milliseconds in which to become ready. Default 60,000. */
  timeout?: number | undefined;
}

/** A service that is ready. `await using` stops it at the end of the block. */
export interface Service extends AsyncDisposable {
  /** What the `ready` pattern matched. */
  readonly match: RegExpExecArray | undefined;
  /** Stops it through its signal, and resolves once it has gone. */
  stop(): Promise<void>;
}
