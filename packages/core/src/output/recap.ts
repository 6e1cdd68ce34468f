import { lifetime } from "../base/process/lifetime.js";
import { cleanLine } from "../base/text/clean.js";
import { nextMicrotask } from "../base/time.js";
import type { OutputStream } from "../types/options.js";
import { FailureList, type RecapTask } from "./model/failure-list.js";
import type { TaskModel } from "./model/task.js";
import type { Look } from "./style/look.js";
import { heightOf } from "./terminal/canvas.js";
import { printWidth, sizeOf } from "./terminal/size.js";
import { screenFor } from "./terminal/terminal.js";
import { isStandard } from "./terminal/write.js";
import { recapLines } from "./views/recap.js";

/** What counts as the last screen off a terminal. */
const PAGE_LINES = 24;

const byStream = new WeakMap<OutputStream, Recap>();
/** Those that have failures, and whose top-level work has changed since the last `printRecaps`. */
const due = new Set<Recap>();

export function recapFor(stream: OutputStream): Recap {
  const recap = byStream.get(stream) ?? new Recap(stream);
  byStream.set(stream, recap);
  return recap;
}

/** Called when top-level work has ended and its lines are written. */
export function printRecaps(): void {
  for (const recap of due) {
    due.delete(recap);
    recap.printIfNeeded();
  }
}

/**
 * Repeats the failures on one stream that have left the screen. A failure gets three chances: when its own top-level
 * task ends, when the last of the tasks that ran beside that one ends, and when the process exits with a failure.
 */
export class Recap {
  readonly #stream: OutputStream;
  #look: Look | undefined;
  /** Top-level tasks. Services do not count, since they may go on for as long as the process. */
  #running = 0;
  /** The failures that wait for each of the three chances. */
  #latest: FailureList | undefined;
  #beside: FailureList | undefined;
  #all: FailureList | undefined;

  constructor(stream: OutputStream) {
    this.#stream = stream;
  }

  noteStart(root: TaskModel): void {
    if (!root.isService) this.#running++;
  }

  noteFinish(root: TaskModel, failures: FailureList | undefined): void {
    if (!root.isService && root.startedAt !== undefined) this.#running--;
    if (failures && root.look.recap !== false) {
      this.#look = root.look;
      this.#latest = joined(this.#latest, failures);
      this.#beside = joined(this.#beside, failures);
      // A stream of the program's own may be closed by the time that the process exits.
      if (isStandard(this.#stream)) this.#all = joined(this.#all, failures);
    }
    if (this.#beside ?? this.#all) due.add(this);
  }

  printIfNeeded(): void {
    const isLast = this.#running === 0;
    const failures = isLast ? this.#beside : this.#latest;
    const prints = failures && ((isLast && this.#look?.recap === true) || !this.#isInView(failures));
    this.#latest = undefined;
    if (prints) this.#print(failures);
    if (!isLast) return;

    if (prints && failures.size === this.#all?.size) lifetime().offExit(this.#printAtExit);
    else if (this.#all && !this.#isInView(this.#all)) lifetime().onExit(this.#printAtExit);
    this.#beside = undefined;
    // In `Promise.all`, a task that throws at once has ended before the next one starts.
    if (failures) nextMicrotask(() => this.#keepIfRunning(failures));
  }

  #keepIfRunning(failures: FailureList): void {
    if (this.#running > 0) this.#beside = joined(this.#beside, failures);
  }

  /** A program that exits with 0 has got over its failures. */
  readonly #printAtExit = (): void => {
    // Added now, it runs after the hook that ends the open tasks.
    lifetime().onExit(() => {
      if (Number(process.exitCode) && this.#all && !this.#isInView(this.#all)) this.#print(this.#all);
    });
  };

  get #height(): number {
    return this.#stream.isTTY ? sizeOf(this.#stream).rows - 1 : PAGE_LINES;
  }

  #print(failures: FailureList): void {
    if (failures.size === 0) return;
    const size = { width: printWidth(this.#stream), height: this.#height };
    const lines = recapLines(failures, size, this.#look as Look);
    screenFor(this.#stream).printNow(this.#stream, `\n${lines.join("\n")}\n`);
    for (const task of failures.tasks) {
      task.printedAs = lines[0] as string;
      task.isRecapped = true;
    }
  }

  #isInView(failures: FailureList): boolean {
    if (failures.size === 0) return true;
    const { paint, failureLines } = this.#look as Look;
    const screen = screenFor(this.#stream);
    const shown = this.#lastScreen();
    const isShown = (line: string): boolean => shown.includes(screen.defused(line.trim()));
    // In plain and verbose modes a task's last log line may be far above its result.
    const isLogShown = ({ lastLines, isRecapped }: RecapTask): boolean =>
      isRecapped || failureLines === 0 || isShown(cleanLine(lastLines.at(-1) ?? "", paint.color));
    // The named ones are the earliest, so they are the first to leave the screen.
    return (
      failures.failedCount <= this.#height &&
      failures.tasks.every((task) => isShown(task.printedAs) && isLogShown(task))
    );
  }

  #lastScreen(): string {
    const height = this.#height;
    const lines = screenFor(this.#stream)
      .recentText.split("\n")
      .slice(-height - 1, -1);
    let used = 0;
    const top = lines.findLastIndex((line) => {
      used += heightOf(line, printWidth(this.#stream));
      return used > height;
    });
    return lines.slice(top + 1).join("\n");
  }
}

function joined(list: FailureList | undefined, added: FailureList | undefined): FailureList | undefined {
  if (!added) return list;
  const all = list ?? new FailureList();
  all.addAll(added);
  return all;
}
