import { nextTurn } from "../base/time.js";
import { type CancelMessage, type Channel, openChannel } from "./protocol.js";

type CancelListener = (message: CancelMessage) => void;

const byLink = new Map<string, SharedChannel>();

/**
 * A thread's one channel for all its calls with one token. Every open channel gets a copy of every message, and Node
 * closes one only when the event loop turns, which in a pool's thread it may not do between jobs. So with a channel
 * for each call, memory would grow by the square of their number.
 */
export class SharedChannel {
  readonly channel: Channel;
  /** The last cancel, for the calls that begin after it. */
  lastCancel: CancelMessage | undefined;
  readonly #name: string;
  readonly #listeners = new Set<CancelListener>();
  #isCloseScheduled = false;

  private constructor(name: string) {
    this.#name = name;
    this.channel = openChannel(name, (message) => {
      if (message.type !== "cancel") return;
      this.lastCancel = message;
      for (const listener of this.#listeners) listener(message);
    });
  }

  static join(name: string, onCancel: CancelListener): SharedChannel {
    const shared = byLink.get(name) ?? new SharedChannel(name);
    byLink.set(name, shared);
    // This discards the events of the other threads that use the token, which would pile up until the loop turns.
    shared.channel.drain();
    shared.#listeners.add(onCancel);
    return shared;
  }

  leave(onCancel: CancelListener): void {
    this.#listeners.delete(onCancel);
    if (this.#isCloseScheduled) return;
    this.#isCloseScheduled = true;
    nextTurn(() => {
      this.#isCloseScheduled = false;
      if (this.#listeners.size > 0) return;
      byLink.delete(this.#name);
      this.channel.close();
    });
  }
}
