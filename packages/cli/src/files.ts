import { accessSync, constants, existsSync, mkdirSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { identityOf } from "../../adapter-exec/src/system.js";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of its path is not a folder",
  EEXIST: "a part of its path is not a folder",
  EACCES: "permission is denied",
  ENOSPC: "the disk is full",
};

/** An error of one line, such as `Cannot read run.jsonl: there is no such file`. */
export function fileError(verb: "read" | "write", path: string, cause: unknown): Error {
  const { code = "", message } = cause as NodeJS.ErrnoException;
  return new Error(`Cannot ${verb} ${path}: ${REASONS[code] ?? message}`);
}

/** Finds out before a long run, and not after it, that its report has nowhere to go. */
export function checkWritable(path: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    accessSync(existsSync(path) ? path : dirname(path), constants.W_OK);
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw new Error(REASONS.EISDIR);
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** Refuses to write one file over another. `paths` has each under the name that the user knows it by. */
export function checkDistinct(paths: Record<string, string | undefined>): void {
  const names = new Map<string, string>();
  for (const [name, path] of Object.entries(paths)) {
    if (path === undefined) continue;
    const identity = identityOf(path) ?? resolve(path);
    if (names.has(identity)) throw new Error(`${names.get(identity)} and ${name} are the same file, ${path}`);
    names.set(identity, name);
  }
}
