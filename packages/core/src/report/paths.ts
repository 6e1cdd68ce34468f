import type { BigIntStats } from "node:fs";
import { builtin } from "../base/builtin.js";
import { invalid } from "../base/check.js";

/** Checks a plugin's path, and pins it so that a later `chdir` does not move the file. */
export function resolvePath(path: string): string {
  if (typeof path !== "string" || path === "") invalid("path", path, "a path");
  return builtin("node:path").resolve(path);
}

export function makeFolderFor(path: string): void {
  builtin("node:fs").mkdirSync(builtin("node:path").dirname(path), { recursive: true });
}

/** The path may be a pipe, and after a stat of one without `bigint`, Node's `require` stops resolving symlinks. */
export function statOf(path: string): BigIntStats | undefined {
  return builtin("node:fs").statSync(path, { bigint: true, throwIfNoEntry: false });
}
