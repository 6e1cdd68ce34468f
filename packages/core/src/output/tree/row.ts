import type { Fields, ProgressEvent, RetryEvent, StageEvent, TableEvent } from "../../events/types.js";
import type { Failures } from "../recap.js";
import type { TreeLook } from "../style/look.js";
import type { Excerpt } from "../views/excerpt.js";
import type { RateMeter } from "../views/rate-meter.js";

/** A finished task, as the lines that it will leave. It waits under its parent until that finishes too. */
export interface Result {
  id: number;
  lines: string[];
  /** It holds a failure, a warning or a table, which even a transient parent must not take away. */
  noteworthy: boolean;
}

/** Levels past this are not indented further. */
const DEEPEST_INDENT = 20;

/** What a task holds under it. The top of the tree is one too. */
export interface Branch {
  running?: Set<Row> | undefined;
  pending?: Set<Row> | undefined;
  results?: Result[] | undefined;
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
  title = "";
  isGroup = false;
  collapses = false;
  /** More jobs are on their way, so their total is not known. */
  expectsMore = false;
  label: string | undefined;
  /** These are times on the steady clock. */
  startedAt: number | undefined;
  stageAt: number | undefined;
  retryAt: number | undefined;
  status: string | undefined;
  fields: Fields | undefined;
  stage: StageEvent | undefined;
  progress: ProgressEvent | undefined;
  meter: RateMeter | undefined;
  retry: RetryEvent | undefined;
  logs: Excerpt | undefined;
  /** The styled lines of each, ready to print. */
  warnings: string[][] | undefined;
  failures: Failures | undefined;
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

  /** Whether its children will leave no rows, if all goes well. */
  get isCollapsing(): boolean {
    return this.collapses || Boolean(this.parent?.isCollapsing);
  }

  /** Whether it holds a failure, a warning or a table. */
  get isNoteworthy(): boolean {
    return Boolean(this.tables || this.warnings || this.results?.some(({ noteworthy }) => noteworthy));
  }

  get childIndent(): string {
    return this.depth < DEEPEST_INDENT ? this.look.indent : "";
  }
}

/** Whether the task has lines waiting that will be printed under its own. */
export function holdsLines(row: Row): boolean {
  return row.results !== undefined || row.warnings !== undefined || row.tables !== undefined;
}
