import { cleanLine } from "../../base/text/clean.js";
import { steady } from "../../base/time.js";
import { HeldText } from "../../events/held-text.js";
import type { OutputStream } from "../../types/options.js";
import type { Screen } from "../terminal/screen.js";
import type { CiSyntax } from "./ci-systems.js";
import type { Dialect, PlainTask } from "./task.js";

/** How long, and how much of, a job's output waits while another job has the open fold. */
const MAX_WAIT_MS = 5000;
const MAX_WAITING = 65_536;

/**
 * Folds logs by task. Folds cannot nest or overlap, so one task at a time streams into its fold, and the
 * others' lines wait briefly for a fold of their own. Headlines are never inside a fold.
 */
export class FoldingDialect implements Dialect {
  readonly folds = true;
  readonly matchesProblems: boolean;
  readonly #syntax: CiSyntax;
  readonly #command: (command: string, time: number) => void;
  readonly #print: (text: string, time: number) => void;
  readonly #waiting = new Map<PlainTask, { held: HeldText; since: number }>();
  #streaming: PlainTask | undefined;
  #isOpen = false;

  constructor(syntax: CiSyntax, stream: OutputStream, screen: Screen) {
    this.matchesProblems = syntax.matchesProblems === true;
    this.#syntax = syntax;
    this.#print = (text, time) => screen.print(stream, text, time);
    this.#command = (command, time) => screen.command(stream, command, time);
  }

  log(task: PlainTask, text: string, time: number): void {
    // A task with running children is unlikely to log more for now, so it gives up the open fold.
    if (!this.#streaming || this.#streaming.liveChildren > 0) this.#stream(task, time);
    if (task === this.#streaming) {
      this.#printFolded(task, text, time);
      return;
    }
    const waiting = this.#waiting.get(task) ?? { held: new HeldText(), since: steady(time) };
    this.#waiting.set(task, waiting);
    waiting.held.add(text);
    if (waiting.held.text.length > MAX_WAITING || steady(time) - waiting.since >= MAX_WAIT_MS)
      this.#stream(task, time);
  }

  note(task: PlainTask, text: string, time: number): void {
    const waiting = this.#waiting.get(task);
    if (waiting) waiting.held.add(text);
    else if (task === this.#streaming && this.#isOpen) this.#print(text, time);
    else this.headline(task, text, time);
  }

  headline(task: PlainTask, text: string, time: number): void {
    this.#printWaiting(task, time);
    this.#close(time);
    this.#print(text, time);
  }

  ending(task: PlainTask, time: number): void {
    this.#printWaiting(task, time);
    if (task === this.#streaming) this.#stream(undefined, time);
  }

  tick(time: number): void {
    for (const [task, { since }] of this.#waiting) {
      if (this.#streaming && steady(time) - since < MAX_WAIT_MS) break;
      this.#stream(task, time);
    }
  }

  #stream(task: PlainTask | undefined, time: number): void {
    if (task === this.#streaming) return;
    this.#close(time);
    this.#streaming = task;
    const waiting = task && this.#waiting.get(task);
    if (!waiting) return;
    this.#waiting.delete(task);
    this.#printFolded(task, waiting.held.take(), time);
  }

  /** Gives a task's waiting lines a fold of their own, without taking the stream from another. */
  #printWaiting(task: PlainTask, time: number): void {
    if (!this.#waiting.has(task)) return;
    const streaming = this.#streaming;
    this.#stream(task, time);
    this.#stream(streaming, time);
  }

  #printFolded(task: PlainTask, text: string, time: number): void {
    if (!this.#isOpen) this.#command(this.#syntax.open(cleanLine(task.path, false), time), time);
    this.#isOpen = true;
    this.#print(text, time);
  }

  #close(time: number): void {
    if (this.#isOpen) this.#command(this.#syntax.close(time), time);
    this.#isOpen = false;
  }
}
