import { nextTurn } from "../base/time.js";
import type { InputStream } from "./types.js";

/** Notes how `input` is now. The returned function puts it back so, and resolves once it has stopped reading. */
export function borrowInput(input: InputStream): () => Promise<void> {
  const { readableFlowing: flowing, isRaw } = input;
  return async () => {
    if (input.isTTY && input.isRaw !== isRaw) input.setRawMode?.(Boolean(isRaw));
    if (flowing) {
      input.resume();
      return;
    }
    input.pause();
    await new Promise((resolve) => nextTurn(resolve));
    // A stream reads ahead after a pause, which would keep the process alive. Node stops stdin on this event.
    input.emit("pause");
    // Unlike a paused stream, an untouched one starts to flow when it gets a listener.
    (input as { readableFlowing: boolean | null }).readableFlowing = flowing;
  };
}
