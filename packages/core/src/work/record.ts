import { clipLines } from "../base/text/clean.js";
import { Tail } from "../base/text/tail.js";
import { monotonicNow, steady } from "../base/time.js";
import { wentWrong } from "../events/outcome.js";
import { withoutSecrets } from "../events/text.js";
import type { Fields, FinishEvent, TaskEvent, TaskState } from "../events/types.js";
import type { StageSummary, Summary } from "../types/task.js";

/** How many logs, warnings and stages a summary keeps. */
const KEPT = 1000;
const NO_FIELDS: Fields = Object.freeze({});

/** Folds one task's events into its summary, in bounded memory. */
export class TaskRecord {
  readonly id: number;
  readonly parentId: number | undefined;
  title: string;
  state: TaskState = "pending";
  hasEnded = false;
  attemptCount = 0;
  hint: string | undefined;
  fields: Fields = NO_FIELDS;
  logs: Tail | undefined;
  warnings: Tail | undefined;
  protected startedAt: number | undefined;
  #stages: StageSummary[] | undefined;
  #stage: { name: string; since: number } | undefined;
  #elapsedMs: number | undefined;
  /** What it rejects with, once it has ended so. */
  error: unknown;

  constructor(id: number, parentId: number | undefined, title: string) {
    this.id = id;
    this.parentId = parentId;
    this.title = title;
  }

  record(event: TaskEvent): void {
    if (event.type === "log") {
      this.logs ??= new Tail(KEPT);
      this.logs.push(clipLines(event.message));
    } else if (event.type === "warn") {
      this.warnings ??= new Tail(KEPT);
      this.warnings.push(clipLines(event.message));
    } else if (event.type === "update") {
      this.title = event.title ?? this.title;
      this.fields = event.fields ?? this.fields;
    } else if (event.type === "stage" || event.type === "retry") {
      this.#closeStage(event.time);
      if (event.type === "stage") this.#stage = { name: event.name, since: steady(event.time) };
    }
  }

  setHint(hint: string | undefined): void {
    this.hint = hint;
  }

  recordFinish(event: FinishEvent, error: unknown): void {
    this.hasEnded = true;
    this.state = event.state;
    this.attemptCount = event.attempts;
    this.hint = event.hint ?? this.hint;
    this.#elapsedMs = event.elapsedMs;
    this.error = error;
    this.#closeStage(event.time);
  }

  summary(): Summary {
    const { id, parentId, title, state, hint, fields, logs, warnings } = this;
    const data = withoutSecrets({
      id,
      parentId,
      title,
      state,
      hint,
      elapsedMs: this.#elapsedMs ?? this.elapsedSoFar(),
      attempts: this.attemptCount,
      stages: this.#stages?.slice(-KEPT) ?? [],
      fields,
      logs: logs?.newest() ?? [],
      warnings: warnings?.newest() ?? [],
      droppedLogs: logs?.dropped ?? 0,
      droppedWarnings: warnings?.dropped ?? 0,
    });
    return { ...data, error: wentWrong(this) ? this.error : undefined };
  }

  elapsedSoFar(): number {
    return this.startedAt === undefined ? 0 : Math.round((monotonicNow() - this.startedAt) * 1000) / 1000;
  }

  #closeStage(time: number): void {
    if (!this.#stage) return;
    this.#stages ??= [];
    this.#stages.push({ name: this.#stage.name, elapsedMs: Math.max(0, steady(time) - this.#stage.since) });
    if (this.#stages.length >= 2 * KEPT) this.#stages.splice(0, KEPT);
    this.#stage = undefined;
  }
}
