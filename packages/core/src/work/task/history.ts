import { clipLines } from "../../base/text/clip.js";
import { Tail } from "../../base/text/tail.js";
import type { TaskEvent } from "../../events/types.js";
import type { StageSummary } from "../../types/task.js";

/** How many logs, warnings and stages a summary keeps. */
const KEPT = 1000;

/** A task's logs, warnings and stages, in bounded memory. */
export class History {
  logs: Tail | undefined;
  warnings: Tail | undefined;
  #stages: StageSummary[] | undefined;
  #openStage: { name: string; time: number } | undefined;

  get stages(): StageSummary[] | undefined {
    return this.#stages?.slice(-KEPT);
  }

  record(event: TaskEvent): void {
    if (event.type === "log") {
      this.logs ??= new Tail(KEPT);
      this.logs.push(clipLines(event.message));
    } else if (event.type === "warn") {
      this.warnings ??= new Tail(KEPT);
      this.warnings.push(clipLines(event.message));
    } else if (event.type === "stage" || event.type === "retry") {
      this.closeStage(event.time);
      if (event.type === "stage") this.#openStage = event;
    }
  }

  closeStage(time: number): void {
    if (!this.#openStage) return;
    this.#stages ??= [];
    this.#stages.push({ name: this.#openStage.name, elapsedMs: Math.max(0, time - this.#openStage.time) });
    if (this.#stages.length >= 2 * KEPT) this.#stages.splice(0, KEPT);
    this.#openStage = undefined;
  }
}
