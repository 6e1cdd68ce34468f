import type { OutputStream } from "../types/options.js";
import { builtin } from "./builtin.js";

const known = new WeakMap<OutputStream, boolean>();

/** Whether another process reads this standard stream. */
export function isPipe(stream: OutputStream & { fd?: number }): boolean {
  if (stream.isTTY || stream.fd === undefined) return false;
  try {
    if (!known.has(stream)) {
      const stat = builtin("node:fs").fstatSync(stream.fd);
      known.set(stream, !stat.isFile() && !stat.isCharacterDevice());
    }
    return known.get(stream) === true;
  } catch {
    return false;
  }
}

/** Whether the program has already sent something to such a process. */
export function hasFedPipe(stream: (OutputStream & { bytesWritten?: number }) | undefined): boolean {
  return stream !== undefined && isPipe(stream) && Boolean(stream.bytesWritten);
}
