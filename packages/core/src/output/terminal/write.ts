import { builtin } from "../../base/builtin.js";
import { ignore } from "../../base/values.js";
import type { OutputStream } from "../../types/options.js";

type NodeStream = OutputStream &
  Partial<Pick<NodeJS.WriteStream, "once" | "listenerCount" | "writableLength" | "errored">> & {
    fd?: number | null;
    path?: string;
    writableBuffer?: { chunk: string | Uint8Array }[];
    _handle?: { setBlocking?(blocking: boolean): unknown };
  };

const broken = new WeakSet<OutputStream>();

export function isStandard(stream: OutputStream): boolean {
  const { fd } = stream as NodeStream;
  return fd === 2 ? stream === process.stderr : fd === 1 && stream === process.stdout;
}

/** Writes and never throws. After an error, such as a reader that left, the stream gets nothing more. */
export function write(stream: NodeStream, text: string, onBreak?: (error: unknown) => void): void {
  if (text === "" || broken.has(stream)) return;
  const fail = (error: unknown): void => {
    if (!error) return;
    // Node emits the error right after this, and would crash if nobody listened.
    if (stream.listenerCount?.("error") === 0) stream.once?.("error", ignore);
    if (broken.has(stream)) return;
    broken.add(stream);
    onBreak?.(error);
  };
  try {
    // A pipe is asynchronous: exit would drop what it holds, and a slow reader would fill our memory.
    // This is set each time because any process that shares the pipe can switch it back.
    const isOurPipe = stream._handle && !stream.isTTY && isStandard(stream);
    if (isOurPipe) stream._handle?.setBlocking?.(true);
    if (!isOurPipe && !(stream._handle && stream.isTTY)) stream.write(text, fail);
    else {
      // These have most often taken the text by now, and a callback would cost a tick for each write.
      stream.write(text);
      if (stream.errored) fail(stream.errored);
      else if (stream.writableLength) stream.write("", fail);
    }
  } catch (error) {
    fail(error);
  }
}

/** Whether our text waits behind something that the program wrote before the pipe was made blocking. */
export function hasBacklog(stream: NodeStream): boolean {
  return Boolean(stream.writableLength) && !broken.has(stream) && isStandard(stream);
}

/** At exit, writes what Node still holds for a pipe or a file and would otherwise drop. */
export function drainBacklog(stream: NodeStream): void {
  const target = stream.fd ?? stream.path;
  if (!stream.writableLength || broken.has(stream) || target === undefined) return;
  try {
    for (const entry of stream.writableBuffer ?? []) {
      builtin("node:fs").appendFileSync(target, entry.chunk);
      entry.chunk = "";
    }
  } catch {
    // The reader has gone.
  }
}
