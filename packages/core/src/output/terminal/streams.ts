import { builtin } from "../../base/builtin.js";
import { ignore } from "../../base/values.js";
import type { OutputStream } from "../../types/options.js";

export type NodeStream = OutputStream &
  Partial<Pick<NodeJS.WriteStream, "once" | "listenerCount" | "writableLength" | "bytesWritten">> & {
    fd?: number | null;
    path?: string;
    writableBuffer?: { chunk: string | Uint8Array; encoding: BufferEncoding }[];
    _handle?: object;
  };

interface WriteOptions {
  /** Goes round any library that has replaced the stream's `write`. */
  isDirect?: boolean;
  onBreak?: (error: unknown) => void;
}

export const isBunOrDeno: boolean = Boolean(process.versions.bun || process.versions.deno);
const broken = new WeakSet<OutputStream>();

export function isStandard(stream: OutputStream): boolean {
  const { fd } = stream as NodeStream;
  return fd === 2 ? stream === process.stderr : fd === 1 && stream === process.stdout;
}

/** Whether it is the process's stdout or stderr, and Node writes to it as a pipe or socket. */
export function isStandardPipe(stream: NodeStream): boolean {
  return Boolean(stream._handle) && !stream.isTTY && isStandard(stream) && !isBunOrDeno;
}

/** A terminal that reports no size is taken as 80 by 24. */
export function sizeOf(stream: OutputStream): { columns: number; rows: number } {
  return { columns: stream.columns || 80, rows: stream.rows || 24 };
}

/** The width that printed text should fit: unlimited in a file or a pipe. */
export function printWidth(stream: OutputStream): number {
  return stream.isTTY ? sizeOf(stream).columns : Infinity;
}

/** Asks the terminal for its size. Node does so on SIGWINCH, which a blocked event loop does not see. */
export function refreshSize(stream: OutputStream): void {
  try {
    (stream as { _refreshSize?(): void })._refreshSize?.();
  } catch {
    // The terminal has gone; the last known size will do.
  }
}

/** Writes and never throws. After an error, such as a reader that left, the stream gets nothing more. */
export function write(stream: NodeStream, text: string, { isDirect, onBreak }: WriteOptions = {}): void {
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
    const original: OutputStream["write"] | undefined =
      isDirect && isStandard(stream) && Object.getPrototypeOf(stream).write;
    (original || stream.write).call(stream, text, fail);
  } catch (error) {
    fail(error);
  }
}

/** Whether Node still holds writes for one of the process's own streams. */
export function hasBuffered(stream: NodeStream): boolean {
  return Boolean(stream.writableLength) && !broken.has(stream) && isStandard(stream);
}

/** Takes the writes that Node has queued and not begun, and would drop at exit. */
export function takeBuffered(stream: NodeStream): Buffer[] {
  return (stream.writableBuffer ?? []).flatMap((entry) => {
    const bytes = toBytes(entry.chunk, entry.encoding);
    entry.chunk = "";
    return bytes.length > 0 ? bytes : [];
  });
}

/** At exit, writes what Node still holds for a stream of the program's own that leads to a file. */
export function writeBuffered(stream: NodeStream): void {
  const target = stream.fd ?? stream.path;
  if (!stream.writableLength || broken.has(stream) || target === undefined) return;
  try {
    for (const bytes of takeBuffered(stream)) builtin("node:fs").appendFileSync(target, bytes);
  } catch {
    // The file was closed or removed, and at exit there is nowhere left to report that.
  }
}

/** A copy, since a writer may use its buffer again. */
export function toBytes(chunk: string | Uint8Array, encoding: unknown): Buffer {
  if (typeof chunk !== "string") return Buffer.from(chunk);
  return Buffer.from(chunk, typeof encoding === "string" && Buffer.isEncoding(encoding) ? encoding : "utf8");
}
