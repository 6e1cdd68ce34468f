import type { Tail } from "../../base/text/tail.js";
import type { Fields, ProgressEvent, RetryEvent, StageEvent, TableEvent } from "../../events/types.js";
import type { TreeLook } from "../style/look.js";
import type { RateMeter } from "../views/rate-meter.js";
import type { Waiting } from "../waiting.js";

/** A finished task, as the lines that it will leave. It waits under its parent until that finishes too. */
export interface Result {
  id: number;
  lines: string[];
  /** It holds a failure, a warning or a table, which even a transient parent must not take away. */
  noteworthy: boolean;
}

/** Levels past this are not indented further. */
const DEEPEST_INDENT = 20;

/** Pending jobs that have no rows yet. */
export type WaitingJobs = Map<Waiting, TreeLook>;

/** What a task holds under it. The top of the tree is one too. */
export interface Branch {
  running?: Set<Row> | undefined;
  pending?: Set<Row> | undefined;
  results?: Result[] | undefined;
  waiting?: WaitingJobs | undefined;
}

/** An unfinished task, as the tree draws it. */
export class Row implements Branch {
  readonly id: number;
  readonly parent: Row | undefined;
  readonly look: TreeLook;
  readonly depth: number;
  /** The spaces before the row. */
  readonly margin: string;
  running: Set<Row> | undefined;
  pending: Set<Row> | undefined;
  results: Result[] | undefined;
  waiting: WaitingJobs | undefined;
  title = "";
  isGroup = false;
  label: string | undefined;
  startedAt: number | undefined;
  status: string | undefined;
  fields: Fields | undefined;
  stage: StageEvent | undefined;
  progress: ProgressEvent | undefined;
  meter: RateMeter | undefined;
  retry: RetryEvent | undefined;
  logs: Tail | undefined;
  /** Styled lines, ready to print. */
  warnings: string[] | undefined;
  tables: TableEvent[] | undefined;
  childrenSeen = 0;
  /** Those that ended, other than by a cancel. */
  childrenDone = 0;
  childrenFailed = 0;

  constructor(id: number, parent: Row | undefined, look: TreeLook) {
    this.id = id;
    this.parent = parent;
    this.look = look;
    this.depth = parent ? parent.depth + 1 : 0;
    this.margin = parent ? parent.margin + parent.childIndent : "";
  }

  get childIndent(): string {
    return this.depth < DEEPEST_INDENT ? this.look.indent : "";
  }
}

/** Whether the task has lines waiting that will be printed under its own. */
export function holdsLines(row: Row): boolean {
  return row.results !== undefined || row.warnings !== undefined || row.tables !== undefined;
}

export function childCount(row: Row): number {
  return row.childrenSeen + countWaiting(row.waiting);
}

export function countWaiting(jobs: WaitingJobs | undefined): number {
  let count = 0;
  if (jobs?.size) for (const waiting of jobs.keys()) count += waiting.count;
  return count;
}
