import { BroadcastChannel, receiveMessageOnPort } from "node:worker_threads";
import type { ErrorInfo } from "../events/types.js";
import type { RunnerOptions } from "../types/options.js";
import type { Abort } from "../work/types.js";

/** What `link` gives and `linked` takes. Pass it on as it is: in a message, in `workerData` or in a pool's job. */
export interface LinkToken {
  /** Names the link. */
  readonly tasklightLink: string;
}

/** All that a token holds. A port would need a transfer list, so the two sides meet on a named channel. */
export interface Token extends LinkToken {
  /** The release that made it. No other can read the rest. */
  readonly version: string;
  /** The thread that made it. */
  readonly owner: number;
  /** Shared memory, which a thread can read while it blocks. See `Cell`. */
  readonly cells: Int32Array;
  /** The secrets that linked threads share. See `shared-secrets.ts`. */
  readonly secrets: SharedArrayBuffer;
  readonly masksEnvironment: boolean;
  /** What the task's plugins would give a child process, such as its trace context. */
  readonly env: Record<string, string | undefined>;
  readonly console: RunnerOptions["console"];
}

/** The indexes of a token's `cells`. */
export const Cell = {
  /** How many `linked` calls have begun, or a negative number once the link has ended. */
  calls: 0,
  /** 1 once the calls under way must stop, as when the task has thrown. */
  canceled: 1,
  /** 1 once the task itself was canceled or timed out, so that no call may run even after it has ended. */
  stopped: 2,
  /** The characters of events that are sent and not yet read. */
  backlog: 3,
} as const;

/** So far below zero that the calls which come later leave it negative. */
export const ENDED: number = -(2 ** 31);

/** The backlog at which a thread waits for the linking one to catch up. */
export const MAX_BACKLOG: number = 2 ** 18;

/**
 * `call` tells a link's `linked` calls apart. Only `cancel` goes to the threads.
 * `isUnhandled`: the call failed, and nothing in its thread awaited or caught that.
 */
export type Message =
  | { type: "begin"; call: number; thread: number }
  | { type: "event"; call: number; line: string }
  | { type: "end"; call: number; isUnhandled: boolean }
  | { type: "cancel"; abort: Abort & { reason: ErrorInfo } };

/** One side of a link. It keeps no thread alive, unless the runtime cannot `drain` it. */
export class Channel {
  readonly #channel: BroadcastChannel;
  readonly #receive: (message: Message) => void;
  #isOpen = true;

  constructor(name: string, receive: (message: Message) => void) {
    this.#receive = receive;
    this.#channel = new BroadcastChannel(name);
    this.#channel.onmessage = (event) => receive((event as { data: Message }).data);
    this.#channel.unref();
  }

  send(message: Message): void {
    if (this.#isOpen) this.#channel.postMessage(message);
  }

  /** Receives the messages that wait, without a turn of the event loop. */
  drain(): void {
    for (let message = this.#takeWaiting(); message; message = this.#takeWaiting()) this.#receive(message);
  }

  close(): void {
    this.#isOpen = false;
    this.#channel.close();
  }

  #takeWaiting(): Message | undefined {
    try {
      // Node takes a channel here too, though its types do not say so.
      return this.#isOpen ? receiveMessageOnPort(this.#channel as never)?.message : undefined;
    } catch {
      // Deno does not. There the event loop brings the messages, so it has to stay alive.
      this.#channel.ref();
      return undefined;
    }
  }
}
