import type { Fields, FinishEvent, TaskEvent, TaskState } from "../../events/types.js";
import type { Summary } from "../../types/task.js";
import { History } from "./history.js";

const NOTHING: readonly never[] = Object.freeze([]);
const NO_FIELDS: Fields = Object.freeze({});

/** A summary that may leave out what is true of any plain success. */
export type Digest = Pick<Summary, "id" | "parentId" | "title" | "elapsedMs"> & Partial<Summary>;

/** The whole summary, with lists of its own. */
export function summaryOf(digest: Digest): Summary {
  return {
    id: digest.id,
    parentId: digest.parentId,
    title: digest.title,
    state: digest.state ?? "succeeded",
    error: digest.error,
    hint: digest.hint,
    elapsedMs: digest.elapsedMs,
    attempts: digest.attempts ?? 1,
    stages: [...(digest.stages ?? NOTHING)],
    fields: digest.fields ?? NO_FIELDS,
    logs: [...(digest.logs ?? NOTHING)],
    warnings: [...(digest.warnings ?? NOTHING)],
    droppedLogs: digest.droppedLogs ?? 0,
    droppedWarnings: digest.droppedWarnings ?? 0,
  };
}

/** Folds one task's events into its summary. */
export class Ledger {
  readonly id: number;
  readonly #parentId: number | undefined;
  title: string;
  state: TaskState = "pending";
  ended = false;
  attempts = 0;
  hint: string | undefined;
  fields: Fields = NO_FIELDS;
  // Not 0: when a whole-number field first gets a fraction, V8 has to rebuild every queued job.
  #elapsedMs: number | undefined;
  #error: unknown;
  protected history: History | undefined;

  constructor(id: number, parentId: number | undefined, title: string) {
    this.id = id;
    this.#parentId = parentId;
    this.title = title;
  }

  record(event: TaskEvent): void {
    if (event.type === "update") {
      this.title = event.title ?? this.title;
      this.fields = event.fields ?? this.fields;
    } else {
      this.history ??= new History();
      this.history.record(event);
    }
  }

  recordFinish(event: FinishEvent, error: unknown): void {
    this.ended = true;
    this.state = event.state;
    this.attempts = event.attempts;
    this.#elapsedMs = event.elapsedMs;
    this.hint = event.hint ?? this.hint;
    this.#error = error;
    this.history?.closeStage(event.time);
  }

  /** Only once the task has ended. */
  digest(): Digest {
    const hasMore = this.history || this.hint !== undefined || this.fields !== NO_FIELDS;
    if (hasMore || this.state !== "succeeded" || this.attempts !== 1) return this.summary();
    return { id: this.id, parentId: this.#parentId, title: this.title, elapsedMs: this.#elapsedMs as number };
  }

  summary(): Summary {
    const { logs, warnings, stages } = this.history ?? {};
    return {
      id: this.id,
      parentId: this.#parentId,
      title: this.title,
      state: this.state,
      error: this.#error,
      hint: this.hint,
      elapsedMs: this.#elapsedMs ?? this.elapsedSoFar(),
      attempts: this.attempts,
      stages: stages ?? NOTHING,
      fields: this.fields,
      logs: logs?.newest() ?? NOTHING,
      warnings: warnings?.newest() ?? NOTHING,
      droppedLogs: logs?.dropped ?? 0,
      droppedWarnings: warnings?.dropped ?? 0,
    };
  }

  protected elapsedSoFar(): number {
    return 0;
  }
}
