import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { foldersUpwards } from "../../../adapter-exec/src/system.js";
import { fileError } from "../files.js";

export interface Package {
  /** Of the package.json. */
  path: string;
  /** Each script's command line by its name, in the file's order. */
  scripts: Map<string, string>;
  manifest: Record<string, unknown>;
}

/** Reads the nearest package.json, if there is one. */
export function readNearestPackage(): Package | undefined {
  const path = foldersUpwards(process.cwd())
    .map((folder) => join(folder, "package.json"))
    .find((candidate) => existsSync(candidate));
  return path === undefined ? undefined : readPackage(path);
}

export function readPackage(path: string): Package {
  try {
    // npm accepts a byte order mark, which some Windows editors write, and TextDecoder removes it.
    const manifest: unknown = JSON.parse(new TextDecoder().decode(readFileSync(path)));
    if (!isObject(manifest)) throw new Error("it is not a JSON object");
    const scripts = manifest.scripts ?? {};
    if (!isObject(scripts)) throw new Error('its "scripts" is not an object');
    const lines = Object.entries(scripts).filter(
      (entry): entry is [string, string] => typeof entry[1] === "string",
    );
    return { path, scripts: new Map(lines), manifest };
  } catch (error) {
    // The parser's message quotes the file, over several lines.
    throw fileError("read", path, error instanceof SyntaxError ? new Error("it is not valid JSON") : error);
  }
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** `*` stays between separators, and `**` crosses them. Between two separators, `**` also matches no part at all. */
export function matchesPattern(name: string, pattern: string, separator: ":" | "/"): boolean {
  const source = pattern.replace(new RegExp(`(?<=${separator})\\*\\*${separator}|\\*+|\\W`, "g"), (part) => {
    if (part === `**${separator}`) return `(?:.*${separator})?`;
    if (part.startsWith("**")) return ".*";
    return part === "*" ? `[^${separator}]*` : `\\${part}`;
  });
  return new RegExp(`^${source}$`).test(name);
}
