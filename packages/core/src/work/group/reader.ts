import type { AsyncResource } from "node:async_hooks";
import { builtin } from "../../base/builtin.js";
import { ignore } from "../../base/values.js";
import type { Abort } from "../types.js";
import type { Pool, Source } from "./pool.js";
import { Ticket } from "./slots.js";

/** Reads an async source for `map`. It queues like a job, takes an item once it has a slot, and hands that slot on. */
export class Reader<Item> extends Ticket implements Source {
  readonly #pool: Pool;
  readonly #iterator: AsyncIterator<Item>;
  readonly #onItem: (item: Item) => void;
  readonly #onEnd: (ending?: { error: unknown }) => void;
  /** That of the `map` call, not of the job that freed the slot. */
  readonly #context: AsyncResource = new (builtin("node:async_hooks").AsyncResource)("TasklightMap");
  #isReading = false;
  #isOver = false;

  constructor(
    pool: Pool,
    iterator: AsyncIterator<Item>,
    onItem: (item: Item) => void,
    onEnd: (ending?: { error: unknown }) => void,
  ) {
    super(pool.slots);
    this.#pool = pool;
    this.#iterator = iterator;
    this.#onItem = onItem;
    this.#onEnd = onEnd;
  }

  start(): void {
    this.#pool.addSource(this);
    if (!this.#isOver) this.slots.add(this);
  }

  begin(): void {
    this.#context.runInAsyncScope(() => this.#read().catch((error) => this.#close({ error })));
  }

  cancel({ reason }: Abort): void {
    void this.#close({ error: reason });
  }

  async #read(): Promise<void> {
    let next: IteratorResult<Item>;
    this.#isReading = true;
    try {
      next = await this.#iterator.next();
    } finally {
      this.#isReading = false;
    }
    if (this.#isOver) return;
    if (next.done) {
      this.#isOver = true;
      this.#end();
      return;
    }
    this.#onItem(next.value);
    if (this.#isOver) return;
    this.slots.pause();
    this.slots.release(this);
    this.slots.add(this);
    this.slots.resume();
  }

  async #close(ending: { error: unknown }): Promise<void> {
    if (this.#isOver) return;
    this.#isOver = true;
    this.slots.release(this);
    const closing = (async () => this.#iterator.return?.())().catch(ignore);
    // A generator closes only after the item that it is working on, which may never come.
    if (!this.#isReading) await closing;
    this.#end(ending);
  }

  #end(ending?: { error: unknown }): void {
    this.slots.release(this);
    this.#pool.removeSource(this, ending);
    this.#onEnd(ending);
  }
}
