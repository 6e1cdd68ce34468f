// Calls on the system that several files make, and that the program `tasklight` makes too.
import type { BigIntStats } from "node:fs";
import { dirname, join } from "node:path";

/** An `import` would load a dozen other modules at every start. */
export const fs: typeof import("node:fs") = process.getBuiltinModule("node:fs");

export const BIN_FOLDER: string = join("node_modules", ".bin");

/** What `action` returns, or nothing if it throws. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function succeeds(action: () => unknown): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

export function ignore(): void {}

/** Of a path or a descriptor. With `bigint`, since a plain stat of a pipe makes Node stop following symlinks for the next import. */
export function statsOf(file: string | number): BigIntStats | undefined {
  if (typeof file === "string") return fs.statSync(file, { bigint: true, throwIfNoEntry: false });
  // On Windows, a handle that can be written to may still refuse this.
  return attempt(() => fs.fstatSync(file, { bigint: true }));
}

export function isFile(file: string | number): boolean {
  return attempt(() => statsOf(file)?.isFile()) ?? false;
}

/** The same for every path, link and descriptor that leads to one file. */
export function identityOf(file: string | number): string | undefined {
  const stats = attempt(() => statsOf(file));
  return stats?.ino ? `${stats.dev}:${stats.ino}` : undefined;
}

/** `folder` and each one above it, nearest first. */
export function foldersUpwards(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpwards(parent)];
}

/** Where the packages of `folder`, and of each folder above it, have their programs. Nearest first. */
export function binFolders(folder: string): string[] {
  return foldersUpwards(folder).map((parent) => join(parent, BIN_FOLDER));
}
