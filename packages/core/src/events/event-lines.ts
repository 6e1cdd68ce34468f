import { encodeEvent } from "./encode.js";
import { withoutSecrets } from "./text.js";
import type { ProgressEvent, Renderer, TaskEvent } from "./types.js";

const PROGRESS_GAP_MS = 100;

/**
 * Gives each event to `send` as a line of JSON, without the newline. Progress goes out when its whole percent
 * rises or a moment has passed; the last value held back is always sent in the end.
 */
export function eventLines(send: (line: string, event: TaskEvent) => void): Renderer {
  const sent = new Map<number, ProgressEvent>();
  const held = new Map<number, ProgressEvent>();
  let timer: NodeJS.Timeout | undefined;

  const emit = (event: TaskEvent): void => {
    if (event.type === "progress") sent.set(event.id, event);
    if (held.delete(event.id) && held.size === 0) {
      clearTimeout(timer);
      timer = undefined;
    }
    send(encodeEvent(event), event);
  };
  // A secret in its message may have been registered while it was held.
  const emitHeld = (event: TaskEvent): void => emit(withoutSecrets(event));

  return {
    handle(event) {
      const last = sent.get(event.id);
      if (event.type === "progress") {
        if (!last || percent(event) > percent(last) || Math.abs(event.time - last.time) >= PROGRESS_GAP_MS)
          emit(event);
        else {
          held.set(event.id, event);
          timer ??= setTimeout(() => held.forEach(emitHeld), PROGRESS_GAP_MS).unref?.();
        }
        return;
      }
      const waiting = held.get(event.id);
      if (waiting) emitHeld(waiting);
      if (event.type === "finish" || event.type === "stage") sent.delete(event.id);
      emit(event);
    },
  };
}

function percent({ fraction = 0 }: ProgressEvent): number {
  return Math.floor(fraction * 100);
}
