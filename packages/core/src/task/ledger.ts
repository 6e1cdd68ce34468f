import type { Fields, FinishEvent, TaskEvent, TaskState } from "../model/events.js";
import type { StageSummary, Summary } from "../model/task.js";
import { clipLines } from "../text/clip.js";
import { Tail } from "../text/tail.js";

/** How many logs, warnings and stages a summary keeps. */
const KEPT = 1000;
const NOTHING: readonly never[] = Object.freeze([]);
const NO_FIELDS: Fields = Object.freeze({});

/** Folds one task's events into its summary, in bounded memory. */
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
  #logs: Tail | undefined;
  #warnings: Tail | undefined;
  #stages: StageSummary[] | undefined;
  #openStage: { name: string; time: number } | undefined;

  constructor(id: number, parentId: number | undefined, title: string) {
    this.id = id;
    this.#parentId = parentId;
    this.title = title;
  }

  get hasWarnings(): boolean {
    return this.#warnings !== undefined;
  }

  record(event: TaskEvent): void {
    if (event.type === "log") {
      this.#logs ??= new Tail(KEPT);
      this.#logs.push(clipLines(event.message));
    } else if (event.type === "warn") {
      this.#warnings ??= new Tail(KEPT);
      this.#warnings.push(clipLines(event.message));
    } else if (event.type === "stage" || event.type === "retry") {
      this.#closeStage(event.time);
      if (event.type === "stage") this.#openStage = event;
    } else if (event.type === "update") {
      this.title = event.title ?? this.title;
      this.fields = event.fields ?? this.fields;
    }
  }

  recordFinish(event: FinishEvent, error: unknown): void {
    this.ended = true;
    this.state = event.state;
    this.hint = event.hint ?? this.hint;
    this.attempts = event.attempts;
    this.#elapsedMs = event.elapsedMs;
    this.#error = error;
    this.#closeStage(event.time);
  }

  summary(): Summary {
    return {
      id: this.id,
      parentId: this.#parentId,
      title: this.title,
      state: this.state,
      error: this.#error,
      hint: this.hint,
      elapsedMs: this.elapsed(),
      attempts: this.attempts,
      stages: this.#stages?.slice(-KEPT) ?? NOTHING,
      fields: this.fields,
      logs: this.#logs?.newest() ?? NOTHING,
      warnings: this.#warnings?.newest() ?? NOTHING,
      droppedLogs: this.#logs?.dropped ?? 0,
      droppedWarnings: this.#warnings?.dropped ?? 0,
    };
  }

  protected elapsed(): number {
    return this.#elapsedMs ?? 0;
  }

  #closeStage(time: number): void {
    if (!this.#openStage) return;
    this.#stages ??= [];
    this.#stages.push({ name: this.#openStage.name, elapsedMs: Math.max(0, time - this.#openStage.time) });
    if (this.#stages.length >= 2 * KEPT) this.#stages.splice(0, KEPT);
    this.#openStage = undefined;
  }
}
