import { AsyncResource } from "node:async_hooks";
import { stalledError } from "../../base/errors/named.js";
import { ignore } from "../../base/values.js";
import { type Abort, type Outcome, SUCCEEDED } from "../types.js";
import type { JobRun } from "./job.js";
import type { Slots } from "./slots.js";
import { Ticket } from "./ticket.js";

/** Reads a source for `map`. It queues like a job, takes an item once it has a slot, and hands that slot on. */
export class SourceReader extends Ticket {
  readonly task = undefined;
  /** It awaits the next item. */
  isReading = false;
  readonly #iterator: Iterator<unknown> | AsyncIterator<unknown>;
  readonly #onItem: (item: unknown) => JobRun;
  readonly #onEnd: (outcome: Outcome) => void;
  /** The async context of the `map` call, so that the source is not read in that of the job that freed the slot. */
  readonly #context: AsyncResource = new AsyncResource("TasklightMap");
  #isOver = false;

  constructor(
    slots: Slots,
    iterator: Iterator<unknown> | AsyncIterator<unknown>,
    onItem: (item: unknown) => JobRun,
    onEnd: (outcome: Outcome) => void,
  ) {
    super(slots);
    this.#iterator = iterator;
    this.#onItem = onItem;
    this.#onEnd = onEnd;
  }

  begin(): void {
    this.#context.runInAsyncScope(() =>
      this.#read().catch((error) => this.#close({ state: "failed", error })),
    );
  }

  cancel({ reason }: Abort): void {
    void this.#close({ state: "canceled", error: reason });
  }

  failAsStalled(): void {
    const why = "it has not ended, and nothing is left to give its next item";
    void this.#close({ state: "failed", error: stalledError("The source of map", why) });
  }

  async #read(): Promise<void> {
    let next: IteratorResult<unknown>;
    this.isReading = true;
    try {
      next = await this.#iterator.next();
    } finally {
      this.isReading = false;
    }
    if (this.#isOver) return;
    if (next.done) {
      this.#isOver = true;
      this.#end(SUCCEEDED);
      return;
    }
    const job = this.#onItem(next.value);
    this.slots.release(this);
    // A group with a limit may have no concurrency, and would otherwise read an endless source into memory.
    job.afterStart(() => this.#isOver || this.slots.add(this));
  }

  async #close(outcome: Outcome): Promise<void> {
    if (this.#isOver) return;
    this.#isOver = true;
    this.slots.release(this);
    const closing = (async () => this.#iterator.return?.())().catch(ignore);
    // A generator closes only after the item that it is working on, which may never come.
    if (!this.isReading) await closing;
    this.#end(outcome);
  }

  #end(outcome: Outcome): void {
    this.slots.release(this);
    this.#onEnd(outcome);
  }
}
