import type { BigIntStats } from "node:fs";
import { builtin } from "./builtin.js";

// Always with `bigint`. Node keeps the result of a plain `statSync` in an array that `realpathSync` reads too. After one on
// a pipe or a socket, `realpathSync` stops following symlinks, and the next `import` can load the wrong file.

export function statDescriptor(fd: number): BigIntStats {
  return builtin("node:fs").fstatSync(fd, { bigint: true });
}

/** Gives `undefined` if there is nothing at `path`. */
export function statPath(path: string): BigIntStats | undefined {
  return builtin("node:fs").statSync(path, { bigint: true, throwIfNoEntry: false });
}

/** Whether another process reads what is written to this descriptor. */
export function isPipe(fd: number): boolean {
  try {
    const stat = statDescriptor(fd);
    return !stat.isFile() && !stat.isCharacterDevice();
  } catch {
    return false;
  }
}
