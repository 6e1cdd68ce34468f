// What the page's script is given. All text is clean of control codes, but for the colours in a log line.
import type { FinalState, Verdict } from "../../events/types.js";
import type { Result, Totals } from "../results.js";

/** A list from which some items may be cut. A number stands in for that many. */
export type Abridged<Item> = (Item | number)[];

/** `at` is milliseconds since the task's start. */
export type LogLine = [at: number, text: string];

/** Something that happened after `line` lines of the task's log. Masking passes over a property named `kind`. */
export type Note = { at: number; text: string; kind: "stage" | "retry" | "warning" | "stack"; line: number };

/** Each row names its table, so that any of them can be cut. A table with no rows has one with no cells. */
export type TableRow = [table: number, title: string, header: string[], cells?: string[]];

/**
 * A time in which a task could not go on. `at` counts from its start, or from its end if it never ran, so it is
 * negative for a wait before that. `subject` is a dependency's `id`, or a limit's name.
 */
export type Wait = [at: number, ms: number, cause: WaitCause, subject?: number | string];
export type WaitCause = "dependency" | "slot" | "limit" | "retry";

/** How many tasks ran at once. */
export interface ConcurrencyData {
  /** The most in each `stepMs` since the run's start. */
  counts: number[];
  stepMs: number;
  average: number;
}

/** The CI run that wrote the page. Links are http or https. */
export interface CiData {
  commit?: string | undefined;
  commitUrl?: string | undefined;
  branch?: string | undefined;
  runUrl?: string | undefined;
}

/** The parts of a task that are cut if the page would be too large. */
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
  /** Absent if it is the same as `state`. */
  result?: Result | undefined;
  /** Milliseconds since the run's start. Absent for a task that never ran. */
  start?: number | undefined;
  ms: number;
  /** Present for a service that became ready, and for the tasks inside it: how much of `ms` came before that. */
  blockingMs?: number | undefined;
  service?: true | undefined;
  waits?: Wait[] | undefined;
  /** Absent unless there were several. */
  attempts?: number | undefined;
  message?: string | undefined;
  /** The error with its causes, unless a task below has reported it. */
  error?: string | undefined;
  hint?: string | undefined;
  /** How far it had got when it failed or was canceled, such as `at 3/4 files`. */
  progress?: string | undefined;
  /** Why its log explains the run although it did not fail. */
  evidence?: "hung" | "service" | undefined;
  critical?: true | undefined;
  collapsed?: true | undefined;
}

export interface RunData {
  title: string;
  verdict: Verdict;
  /** How the process ended, if that was badly. It has the error unless a task does. */
  exit?: { reason: string; error?: string | undefined } | undefined;
  /** Milliseconds since the Unix epoch. */
  startedAt: number;
  ms: number;
  /** These count the tasks that did not fit too. */
  totals: Totals;
  concurrency: ConcurrencyData;
  ci: CiData;
  /** In the order in which they appeared, so parents before their children. */
  tasks: TaskData[];
}
