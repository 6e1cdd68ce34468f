import { cleanLine } from "../../base/text/clean.js";
import type { QueueEvent, RetryEvent, StartEvent } from "../../events/types.js";
import { TaskModel } from "../model/task.js";
import type { Look } from "../style/look.js";

/** Levels past this are not indented further. */
const DEEPEST_INDENT = 20;

/** What a task holds under it. The top of the tree is one too. */
export type Branch = Pick<Row, "counts"> & Partial<Pick<Row, "isBatch" | "running" | "pending" | "results">>;

/** A task, as the tree draws it. */
export class Row extends TaskModel {
  readonly id: number;
  /** How many rows there are below the top, or below the nearest batch. A batch picks its own rows to show. */
  readonly counts: { running: number; pending: number; results: number };
  /** Whether it is a group with `collapse`, whose counts stand for the jobs that went well. */
  readonly isBatch: boolean;
  readonly depth: number;
  /** The spaces before the row. */
  readonly margin: string;
  running: Set<Row> | undefined;
  pending: Set<Row> | undefined;
  /** Finished children, which are printed when their root has finished too. */
  results: Row[] | undefined;
  /** Whether it holds a failure, a warning or a table, which even a transient parent must not take away. */
  isNoteworthy = false;
  /** About how many lines wait under it. */
  heldLines = 0;
  label: string | undefined;
  /** The latest. Its attempt begins at `stageAt`. */
  retry: RetryEvent | undefined;
  warnings: string[] | undefined;

  constructor(event: QueueEvent | StartEvent, parent: Row | undefined, top: Branch, look: Look) {
    super(parent, look);
    this.id = event.id;
    this.isBatch = event.kind === "group" && event.collapse === true;
    this.counts = this.isBatch ? { running: 0, pending: 0, results: 0 } : (parent ?? top).counts;
    this.depth = parent ? parent.depth + 1 : 0;
    this.margin = parent ? parent.margin + parent.childIndent : "";
  }

  /** In bold where the eye should go first: the head of a tree, and a task that failed with an error of its own. */
  get shownTitle(): string {
    const { paint } = this.look;
    const title = cleanLine(this.title, paint.color);
    const isHead = !this.parent && this.jobs !== undefined;
    const isCause = this.finish?.state === "failed" && !this.finish.allowed && !this.finish.error?.repeated;
    return isHead || isCause ? paint.bold(title) : title;
  }

  /** Whether its children will leave no rows, if all goes well. */
  get isCollapsing(): boolean {
    return this.collapses || Boolean(this.parent?.isCollapsing);
  }

  /** Whether it has finished, and shows a count in place of its children. */
  get isCollapsed(): boolean {
    return this.collapses && this.finish?.state === "succeeded" && !this.isNoteworthy;
  }

  get childIndent(): string {
    return this.depth < DEEPEST_INDENT ? this.look.indent : "";
  }
}
