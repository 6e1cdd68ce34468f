import type { Renderer, TaskEvent } from "../../events/types.js";
import { type ShowsWaiting, showWaiting } from "../waiting.js";
import type { LineStyle } from "./entry.js";
import type { Journal } from "./journal.js";

/** Feeds a journal in one style. */
export class JournalRenderer implements Renderer, ShowsWaiting {
  readonly #journal: Journal;
  readonly #style: LineStyle;
  readonly #destination: { flush(): void } | undefined;

  constructor(journal: Journal, style: LineStyle, destination?: { flush(): void }) {
    this.#journal = journal;
    this.#style = style;
    this.#destination = destination;
  }

  handle(event: TaskEvent): void {
    if (event.type === "start") this.#journal.start(event, this.#style);
    else if (event.type === "finish") this.#journal.finish(event, this.#style);
    else this.#journal.change(event);
  }

  [showWaiting](): void {
    // A job has no line until it starts.
  }

  flush(): void {
    this.#journal.rest();
    this.#destination?.flush();
  }
}
