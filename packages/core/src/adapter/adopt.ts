import { placeOf } from "../api/place.js";
import type { RecordedEvent } from "../events/decode.js";
import type { FinishEvent } from "../events/types.js";
import type { Task } from "../types/task.js";
import { attachAt } from "../work/attach.js";
import { type Ending, Mirror } from "../work/mirror.js";

/** Tasks that run elsewhere, shown here. */
export interface Adoption {
  /** Shows one event from `decodeEvent`. After `close` it does nothing. */
  accept(recorded: RecordedEvent): void;
  /** The error of the last top-level remote task that failed. Throwing this very object prints nothing more. */
  readonly error: Error | undefined;
  /** Whether a remote task has not finished, or was cut short by its process's exit. If that has gone, its work is not done. */
  readonly hasOpenTasks: boolean;
  /** With `mergesRoot`: how the remote top-level task ended, once it has. */
  readonly rootEnd: FinishEvent | undefined;
  /** Ends the remote tasks that are still open as `ending` says. The parent task waits for this call. */
  close(ending: Ending): Promise<void>;
}

/** The options of `adopt`. */
export interface AdoptOptions {
  /** The remote top-level task is `task` itself, seen from the other side: its lines and progress become `task`'s. */
  mergesRoot?: boolean | undefined;
}

/** Shows remote tasks as children of `task`, or as roots. `onCancel` is as `Work.cancel`. */
export function adopt(
  task: Task | undefined,
  onCancel?: (reason: unknown) => void,
  options?: AdoptOptions,
): Adoption {
  const place = placeOf(task, undefined);
  const mirror = new Mirror(place.parent?.task, place.output, options?.mergesRoot);
  const detach = attachAt(place, {
    cancel: (reason) => onCancel?.(reason),
    halt: (error) => mirror.close({ state: "canceled", error }),
  });
  return {
    accept: (recorded) => mirror.accept(recorded),
    get error() {
      return mirror.error;
    },
    get hasOpenTasks() {
      return mirror.hasOpenTasks || mirror.wasCutShort;
    },
    get rootEnd() {
      return mirror.rootEnd;
    },
    close(ending) {
      mirror.close(ending);
      return detach();
    },
  };
}
