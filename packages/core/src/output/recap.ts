import { lifetime } from "../base/process/lifetime.js";
import { shared } from "../base/shared.js";
import { nextMicrotask } from "../base/time.js";
import type { OutputStream } from "../types/options.js";
import { FailureList } from "./model/failure-list.js";
import type { TaskModel } from "./model/task.js";
import type { Look } from "./style/look.js";
import { printWidth } from "./terminal/size.js";
import { perStream, screenFor } from "./terminal/terminal.js";
import { isStandard } from "./terminal/write.js";
import { recapLines } from "./views/recap.js";

/** Those that have failures, and whose top-level work has changed since the last `printRecaps`. */
const due = shared("due recaps", () => new Set<Recap>());

export const recapFor: (stream: OutputStream) => Recap = perStream("recaps", (stream) => new Recap(stream));

/** Called when top-level work has ended and its lines are written. */
export function printRecaps(): void {
  for (const recap of due()) {
    due().delete(recap);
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
    if (this.#beside ?? this.#all) due().add(this);
  }

  printIfNeeded(): void {
    const isLast = this.#running === 0;
    const failures = isLast ? this.#beside : this.#latest;
    const prints = failures && ((isLast && this.#look?.recap === true) || !this.#isInView(failures));
    this.#latest = undefined;
    if (prints) this.#print(failures);
    if (!isLast) return;

    if (prints && failures.size === this.#all?.size) lifetime().offExit(this.#printAtExit);
    else if (this.#all && !this.#isInView(this.#all)) lifetime().lastOnExit(this.#printAtExit);
    this.#beside = undefined;
    // In `Promise.all`, a task that throws at once has ended before the next one starts.
    if (!failures) return;
    nextMicrotask(() => {
      if (this.#running > 0) this.#beside = joined(this.#beside, failures);
    });
  }

  /** A program that exits with 0 has got over its failures. */
  readonly #printAtExit = (): void => {
    if (Number(process.exitCode) && this.#all && !this.#isInView(this.#all)) this.#print(this.#all);
  };

  #print(failures: FailureList): void {
    if (failures.size === 0) return;
    const screen = screenFor(this.#stream);
    const { line, height } = screen.position;
    const lines = recapLines(failures, { width: printWidth(this.#stream), height }, this.#look as Look);
    screen.printNow(this.#stream, `\n${lines.join("\n")}\n`);
    for (const { printed } of failures.tasks) printed.line = line + 1;
  }

  #isInView({ failedCount, tasks }: FailureList): boolean {
    const { position } = screenFor(this.#stream);
    // While other tasks run, their rows would push a recap off the screen just as they do a failure.
    const top = (this.#running > 0 ? position.line : position.bottom) - position.height;
    return failedCount <= position.height && tasks.every(({ printed }) => printed.line >= top);
  }
}

function joined(list: FailureList = new FailureList(), added: FailureList): FailureList {
  list.addAll(added);
  return list;
}
