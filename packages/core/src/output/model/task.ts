import { showsLog } from "../../events/outcome.js";
import type {
  Fields,
  FinishEvent,
  ProgressEvent,
  QueueEvent,
  StageEvent,
  StartEvent,
  TableEvent,
  TaskEvent,
} from "../../events/types.js";
import type { Look } from "../style/look.js";
import { Excerpt } from "../views/excerpt.js";
import { RateMeter } from "../views/rate-meter.js";
import type { FailureList, FailureListener } from "./failure-list.js";
import type { ResultQueue } from "./result-queue.js";

/** Bounds the memory of a task that starts and stops services in a loop. */
const MAX_STOPPED_SERVICES = 10;

export type TaskLook = Look & { onFailuresEnd?: FailureListener };

/**
 * What the tree and the plain lines both know of a task, from its events. Times are on the steady clock.
 * Text is kept as it came and is cleaned only when it is written, so that a secret registered meanwhile is masked.
 */
export class TaskModel {
  readonly parent: this | undefined;
  readonly look: TaskLook;
  title = "";
  isGroup = false;
  isService = false;
  collapses = false;
  /** More jobs are on their way, so their total is not known. */
  expectsMore = false;
  /** Absent until the task runs. */
  startedAt: number | undefined;
  stage: StageEvent | undefined;
  stageAt = 0;
  progress: ProgressEvent | undefined;
  meter: RateMeter | undefined;
  status: string | undefined;
  fields: Fields | undefined;
  /** The name of the limit that holds the task back. */
  waitingFor: string | undefined;
  logs: Excerpt | undefined;
  /** Some of its lines went straight to the process's stdout, which may be a file that nobody is looking at. */
  hasPrintedLogs = false;
  tables: TableEvent[] | undefined;
  /** Absent until it has a child. */
  jobs: JobCounts | undefined;
  childResults: ResultQueue | undefined;
  /** What went wrong below it in this attempt. */
  failures: FailureList | undefined;
  /** `await using` stops a service just before its user throws, so its lines are kept until the user has finished. */
  stoppedServices: this[] | undefined;
  finish: FinishEvent | undefined;
  /** Whether its log helps to explain the run. For a stopped service, that is known only once its parent has finished. */
  showsLog = false;
  /** Where its latest log line is on the screen, if the result will not repeat it. */
  lastLogLine: number | undefined;
  #printed: { line: number } | undefined;

  constructor(parent: TaskModel | undefined, look: TaskLook) {
    this.parent = parent as this | undefined;
    this.look = look;
  }

  /** Where on the screen the lines that explain it begin. A recap keeps this, and not the task. */
  get printed(): { line: number } {
    this.#printed ??= { line: -Infinity };
    return this.#printed;
  }

  noteResultAt(line: number): void {
    const isLogAbove = !this.hasPrintedLogs && this.look.failureLines > 0;
    this.printed.line = (isLogAbove ? this.lastLogLine : undefined) ?? line;
  }

  addJob(): void {
    this.jobs ??= new JobCounts();
    this.jobs.total++;
  }

  introduce(event: QueueEvent | StartEvent, now: number): void {
    this.title = event.title;
    this.isGroup = event.kind === "group";
    this.isService = event.service === true;
    this.collapses = event.collapse === true;
    if (event.type === "queue") return;
    this.startedAt = this.stageAt = now;
    this.waitingFor = undefined;
    if (this.parent?.isGroup && this.parent.jobs) this.parent.jobs.meter ??= new RateMeter(now);
  }

  /** Takes an event that comes between the task's first and its last. */
  update(event: TaskEvent, now: number): void {
    switch (event.type) {
      case "log":
        this.logs ??= new Excerpt(this.look.failureLines, this.look.tail);
        this.logs.add(event.message);
        if (event.printed) this.hasPrintedLogs = true;
        return;
      case "progress":
        this.progress = event;
        if (event.done === undefined) return;
        this.meter ??= new RateMeter(this.stageAt);
        this.meter.record(event.done, now);
        return;
      case "update":
        this.title = event.title ?? this.title;
        this.status = event.status ?? this.status;
        this.fields = event.fields ?? this.fields;
        this.expectsMore = event.expectsMore ?? this.expectsMore;
        if (event.waitingFor !== undefined) this.waitingFor = event.waitingFor || undefined;
        return;
      case "stage":
        this.#enterStage(event, now);
        return;
      case "retry":
        this.#enterStage(undefined, now + event.delayMs);
        this.status = this.failures = this.stoppedServices = undefined;
        return;
      case "table":
        this.#holdTable(event);
    }
  }

  end(event: FinishEvent, now: number): void {
    const { parent } = this;
    this.finish = event;
    this.title = event.title;
    this.showsLog = showsLog(event);
    if (!this.showsLog) this.stoppedServices = undefined;
    else for (const service of this.stoppedServices ?? []) service.showsLog = true;

    parent?.jobs?.noteFinish(event, this.startedAt !== undefined, now);
    if (this.showsLog) return;
    if (parent && this.isService && this.logs)
      parent.stoppedServices = [...(parent.stoppedServices ?? []), this].slice(-MAX_STOPPED_SERVICES);
    else this.logs = undefined;
  }

  #enterStage(stage: StageEvent | undefined, at: number): void {
    this.stage = stage;
    this.stageAt = at;
    this.progress = this.meter = undefined;
  }

  /** A table waits for the task's result. An event with the number of an earlier one adds rows to it. */
  #holdTable(event: TableEvent): void {
    this.tables ??= [];
    const held =
      event.table === undefined ? undefined : this.tables.find(({ table }) => table === event.table);
    if (held) for (const row of event.rows) held.rows.push(row);
    else this.tables.push({ ...event, rows: [...event.rows] });
  }
}

/** How the children of one task have ended so far. */
class JobCounts {
  /** Every child so far, waiting ones too. */
  total = 0;
  /** Those that ran to their end, well or badly, in this run or an earlier one. */
  done = 0;
  failed = 0;
  resumed = 0;
  skipped = 0;
  canceled = 0;
  /** A group's. It measures only the jobs that ran, since the others take no time. */
  meter: RateMeter | undefined;
  #ran = 0;

  get ended(): number {
    return this.done + this.skipped + this.canceled;
  }

  noteFinish({ state, resumed }: FinishEvent, hasRun: boolean, now: number): void {
    if (resumed) this.resumed++;
    if (state === "failed") this.failed++;
    if (state === "canceled") this.canceled++;
    else if (state === "skipped" && !resumed) this.skipped++;
    else this.done++;
    if (hasRun) this.meter?.record(++this.#ran, now);
  }
}
