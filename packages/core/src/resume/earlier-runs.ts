import { hasKey, ROOT } from "./format.js";
import type { StepRecord } from "./record.js";

/** A task with no key. Its title may differ between runs and so may its place, so either one identifies it here. */
interface UnkeyedTask {
  name: string;
  place: string;
}

/** A place is the name of the nearest task above with a key, and the positions that lead down from it. */
export const placeBelow = (parentPlace: string, position: number): string => `${parentPlace}/${position}`;

/** What the record said of the tasks with no key when the run began. It tells a finished run from one that stopped short. */
export class EarlierRuns {
  /** Whether they finished any step, so that this run resumes them. */
  readonly hasSteps: boolean;
  /** The names and places of the tasks that they skipped. */
  readonly #skipped = new Set<string>();
  /** The tasks at which they stopped. */
  readonly #stops: UnkeyedTask[] = [];
  /** Those names and places of `#stops` that this run has not come to. */
  readonly #unreached = new Set<string>();

  constructor(record: StepRecord) {
    const entries = record.descendantsOf(ROOT);
    this.hasSteps = entries.some(({ value }) => value !== undefined);
    const places = new Map<string, string>();
    for (const { name, parent, position, state } of entries.filter((entry) => !hasKey(entry))) {
      const place = placeBelow(places.get(parent) ?? parent, position as number);
      places.set(name, place);
      if (state === "skipped") this.#skipped.add(name).add(place);
      else if (state === "failed") {
        this.#stops.push({ name, place });
        this.#unreached.add(name).add(place);
      }
    }
  }

  get hasUnreachedStop(): boolean {
    return this.#stops.some(({ name, place }) => this.#unreached.has(name) && this.#unreached.has(place));
  }

  hasSkipped({ name, place }: UnkeyedTask): boolean {
    return this.#skipped.has(name) || this.#skipped.has(place);
  }

  onReached({ name, place }: UnkeyedTask): void {
    if (this.#unreached.size === 0) return;
    this.#unreached.delete(name);
    this.#unreached.delete(place);
  }
}
