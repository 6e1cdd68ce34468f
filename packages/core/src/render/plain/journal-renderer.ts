import type { Renderer, TaskEvent } from "../../model/events.js";
import type { LineStyle } from "./entry.js";
import type { Journal } from "./journal.js";

/** Feeds a journal in one style. A journal has no use for `queue` events, so they need not be made for it. */
export class JournalRenderer implements Renderer {
  readonly #journal: Journal;
  readonly #style: LineStyle;
  readonly #destination: { flush(): void } | undefined;

  constructor(journal: Journal, style: LineStyle, destination?: { flush(): void }) {
    this.#journal = journal;
    this.#style = style;
    this.#destination = destination;
  }

  handle(event: TaskEvent): void {
    this.#journal.apply(event, this.#style);
  }

  flush(): void {
    this.#journal.rest();
    this.#destination?.flush();
  }
}
