import { lifetime } from "../base/process/lifetime.js";
import { shared, sharedPer } from "../base/shared.js";
import { nextMicrotask } from "../base/time.js";
import type { OutputStream } from "../types/options.js";
import { FailureList } from "./model/failure-list.js";
import type { TaskModel } from "./model/task.js";
import type { Look } from "./style/look.js";
import { isStandard, printWidth } from "./terminal/streams.js";
import { screenFor } from "./terminal/terminal.js";
import { recapLines } from "./views/recap.js";

/** The checks of the recaps that have had failures, and whose top-level work has changed since the last `printRecaps`. */
const due = shared("due recaps", () => new Set<() => void>());

/**
 * Repeats the failures on one stream that have left the screen. A failure gets three chances: when its own top-level
 * task ends, when the last of the tasks that ran beside that one ends, and when the process exits with a failure.
 */
export interface Recap {
  noteStart(root: TaskModel): void;
  noteFinish(root: TaskModel, failures: FailureList | undefined): void;
}

export const recapFor: (stream: OutputStream) => Recap = sharedPer("recaps", createRecap);

/** Called when top-level work has ended and its lines are written. */
export function printRecaps(): void {
  for (const printIfNeeded of due()) {
    due().delete(printIfNeeded);
    printIfNeeded();
  }
}

function createRecap(stream: OutputStream): Recap {
  const screen = screenFor(stream);
  const { position } = screen;
  let look: Look | undefined;
  /** Top-level tasks. Services do not count, since they may go on for as long as the process. */
  let running = 0;
  /** The failures that wait for each of the three chances. */
  let latest = new FailureList();
  let beside = new FailureList();
  const all = new FailureList();

  function printIfNeeded(): void {
    const isLast = running === 0;
    const failures = isLast ? beside : latest;
    const prints = (isLast && look?.recap === true) || !isInView(failures);
    latest = new FailureList();
    if (prints) print(failures);
    if (!isLast) return;

    if (prints && failures.size === all.size) lifetime().offExit(printAtExit);
    else if (!isInView(all)) lifetime().lastOnExit(printAtExit);
    beside = new FailureList();
    // In `Promise.all`, a task that throws at once has ended before the next one starts.
    nextMicrotask(() => running > 0 && beside.addAll(failures));
  }

  /** A program that exits with 0 has got over its failures. */
  function printAtExit(): void {
    if (Number(process.exitCode) && !isInView(all)) print(all);
  }

  function print(failures: FailureList): void {
    if (failures.size === 0) return;
    const { line, height } = position;
    const lines = recapLines(failures, printWidth(stream), height, look as Look);
    screen.printNow(stream, `\n${lines.join("\n")}\n`);
    for (const { printed } of failures.tasks) printed.line = line + 1;
  }

  function isInView({ failedCount, tasks }: FailureList): boolean {
    // While other tasks run, their rows would push a recap off the screen just as they do a failure.
    const top = (running > 0 ? position.line : position.bottom) - position.height;
    return failedCount <= position.height && tasks.every(({ printed }) => printed.line >= top);
  }

  return {
    noteStart(root) {
      if (!root.isService) running++;
    },
    noteFinish(root, failures) {
      if (!root.isService && root.startedAt !== undefined) running--;
      if (failures && root.look.recap !== false) {
        look = root.look;
        latest.addAll(failures);
        beside.addAll(failures);
        // A stream of the program's own may be closed by the time that the process exits.
        if (isStandard(stream)) all.addAll(failures);
      }
      if (look) due().add(printIfNeeded);
    },
  };
}
