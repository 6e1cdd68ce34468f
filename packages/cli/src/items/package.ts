import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileError } from "../files.js";

export interface Package {
  /** Of the package.json. */
  path: string;
  /** Each script's command line by its name, in the file's order. */
  scripts: Map<string, string>;
}

/** The working directory and each folder above it, nearest first. */
export function foldersUpwards(folder = process.cwd()): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpwards(dirname(folder))];
}

/** Reads the nearest package.json, if there is one. */
export function readNearestPackage(): Package | undefined {
  const path = foldersUpwards()
    .map((folder) => join(folder, "package.json"))
    .find((candidate) => existsSync(candidate));
  if (path === undefined) return undefined;
  try {
    return { path, scripts: scriptsIn(readFileSync(path, "utf8")) };
  } catch (error) {
    // The parser's message quotes the file, over several lines.
    throw fileError("read", path, error instanceof SyntaxError ? new Error("it is not valid JSON") : error);
  }
}

function scriptsIn(text: string): Map<string, string> {
  // npm accepts a byte order mark, which some Windows editors write.
  const manifest: unknown = JSON.parse(text.replace(/^\uFEFF/, ""));
  if (!isObject(manifest)) throw new Error("it is not a JSON object");
  const scripts = manifest.scripts ?? {};
  if (!isObject(scripts)) throw new Error('its "scripts" is not an object');
  return new Map(
    Object.entries(scripts).filter((entry): entry is [string, string] => typeof entry[1] === "string"),
  );
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
