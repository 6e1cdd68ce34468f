// What the page's script is given. All text is clean of control codes, but for the colours in a log line.
import type { FinalState } from "../../events/types.js";

/** A list from which some items may be cut. A number stands in for that many. */
export type Abridged<Item> = (Item | number)[];

/** `at` is milliseconds since the task's start. */
export type LogLine = [at: number, text: string];

/** Something that happened after `line` lines of the task's log. */
export type Note = [at: number, text: string, kind: "stage" | "retry" | "warning" | "stack", line: number];

/** Each row names its table, so that any of them can be cut. A table with no rows has one with no cells. */
export type TableRow = [table: number, title: string, header: string[], cells?: string[]];

/** The parts of a task that share the room which the tasks themselves leave. */
export interface TaskLists {
  log?: Abridged<LogLine>;
  notes?: Abridged<Note>;
  tables?: Abridged<TableRow>;
  fields?: Abridged<[name: string, value: string]>;
}

export interface TaskData extends TaskLists {
  /** The number in the task's link. */
  id: number;
  parent?: number | undefined;
  title: string;
  state: FinalState;
  /** Milliseconds since the run's start. Absent for a task that never ran. */
  start?: number | undefined;
  ms: number;
  /** Absent unless there were several. */
  attempts?: number | undefined;
  message?: string | undefined;
  /** The error with its causes, unless a task below has told it. */
  error?: string | undefined;
  hint?: string | undefined;
  critical?: true | undefined;
  allowed?: true | undefined;
  collapsed?: true | undefined;
}

export interface RunData {
  title: string;
  verdict: FinalState;
  /** Milliseconds since the Unix epoch. */
  startedAt: number;
  ms: number;
  /** These count the tasks that did not fit too. */
  totals: Partial<Record<FinalState, number>>;
  /** Parents before their children. */
  tasks: TaskData[];
}
