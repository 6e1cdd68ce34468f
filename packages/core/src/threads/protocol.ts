import { builtin } from "../base/builtin.js";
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
  /** The thread that made it. */
  readonly owner: number;
  /** Shared memory, which a thread can read while it blocks. See `Cell`. */
  readonly cells: Int32Array;
  readonly vault: SharedArrayBuffer;
  /** What the task's plugins would give a child process, such as its trace context. */
  readonly env: Record<string, string | undefined>;
  readonly console: RunnerOptions["console"];
}

/** The places in a token's `cells`. */
export const Cell = {
  /** How many `linked` calls have begun, or `ENDED`. */
  calls: 0,
  /** 1 once the task has been canceled. */
  isCanceled: 1,
  /** The characters of events that are sent and not yet read. */
  backlog: 2,
} as const;

export const ENDED = -1;

/** `call` tells a link's `linked` calls apart. Only `cancel` goes to the threads. */
export type Message =
  | { type: "begin"; call: number; thread: number }
  | { type: "event"; call: number; line: string }
  | { type: "end"; call: number }
  | { type: "cancel"; reason: ErrorInfo; cause: Abort["cause"]; wait: Abort["wait"] };

/** One side of a link. It keeps no thread alive, unless the runtime cannot `drain` it. */
export interface Channel {
  send(message: Message): void;
  /** Hears the messages that wait, without a turn of the event loop. */
  drain(): void;
  close(): void;
}

export function openChannel(name: string, hear: (message: Message) => void): Channel {
  const { BroadcastChannel, receiveMessageOnPort } = builtin("node:worker_threads");
  const channel = new BroadcastChannel(name);
  let isOpen = true;
  channel.onmessage = (event) => hear((event as { data: Message }).data);
  channel.unref();
  const takeWaiting = (): { message: Message } | undefined => {
    try {
      // Node takes a channel here too, though its types do not say so.
      return receiveMessageOnPort(channel as never);
    } catch {
      // Deno does not. There the event loop brings the messages, so it has to stay alive.
      channel.ref();
      return undefined;
    }
  };
  return {
    send(message) {
      if (isOpen) channel.postMessage(message);
    },
    drain() {
      while (isOpen) {
        const received = takeWaiting();
        if (!received) return;
        hear(received.message);
      }
    },
    close() {
      isOpen = false;
      channel.close();
    },
  };
}
