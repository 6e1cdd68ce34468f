import { placeOf } from "../api/place.js";
import type { RecordedEvent } from "../events/decode.js";
import type { Task } from "../types/task.js";
import { attachAt } from "../work/attach.js";
import { type Ending, Mirror } from "../work/mirror.js";

/** Tasks that run elsewhere, shown here. */
export interface Adoption {
  /** Shows one event from `decodeEvent`. After `close` it does nothing. */
  accept(recorded: RecordedEvent): void;
  /** The error of the last top-level remote task that failed. Throwing this very object prints nothing more. */
  readonly error: Error | undefined;
  /** Ends the remote tasks that are still open as `ending` says. The parent task waits for this call. */
  close(ending: Ending): Promise<void>;
}

/** Shows remote tasks as children of `task`, or as roots. `onCancel` is as `Work.cancel`. */
export function adopt(task: Task | undefined, onCancel?: (reason: unknown) => void): Adoption {
  const place = placeOf(task, undefined);
  const mirror = new Mirror(place.parent?.node, place.audience);
  let offset: number | undefined;
  let closed = false;
  const end = (ending: Ending): void => {
    closed = true;
    mirror.close(ending, Date.now());
  };
  const detach = attachAt(place, {
    cancel: (reason) => onCancel?.(reason),
    halt: (error) => end({ state: "canceled", error }),
  });
  return {
    accept(recorded) {
      if (closed) return;
      // The other side's clock may be off, so only the distances between its events are kept.
      const now = Date.now();
      offset = Math.min(offset ?? Infinity, now - recorded.event.time);
      mirror.accept(recorded, recorded.event.time + offset);
    },
    get error() {
      return mirror.error;
    },
    close(ending) {
      end(ending);
      return detach();
    },
  };
}
