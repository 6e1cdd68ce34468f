import { statDescriptor } from "./file-stats.js";

interface Stream {
  isTTY?: boolean | undefined;
  fd?: number;
  bytesWritten?: number;
}

const known = new WeakMap<Stream, boolean>();

/** Whether another process reads this standard stream. */
export function isPipe(stream: Stream): boolean {
  if (stream.isTTY || stream.fd === undefined) return false;
  try {
    if (!known.has(stream)) {
      const stat = statDescriptor(stream.fd);
      known.set(stream, !stat.isFile() && !stat.isCharacterDevice());
    }
    return known.get(stream) === true;
  } catch {
    return false;
  }
}

/** Whether the program has already sent something to such a process. */
export function hasFedPipe(stream: Stream | undefined): boolean {
  return stream !== undefined && isPipe(stream) && Boolean(stream.bytesWritten);
}
