import type { Package } from "./package.js";
import { isProgram, programOf } from "./programs.js";
import { isRunning } from "./scripts.js";

/** One thing to run: a script of a package, or a line for the shell. */
export type Item = { title: string } & ({ script: string; package: Package } | { commandLine: string });

/** A space or shell syntax. Without any, the text is a name, a path or a pattern. */
const SHELL_SYNTAX = /[\s"'`$%=;&|<>()]/;
const MAX_SCRIPTS_LISTED = 12;

/** Turns the texts of one stage into items. `names` has a title, or nothing, for each text. */
export function resolveStage(texts: string[], names: string[], nearest: Package | undefined): Item[] {
  // A pattern leaves out the scripts that the stage has already.
  const taken = new Set(texts);
  return texts.flatMap((text, index) => {
    const items = resolve(text, nearest).filter(
      ({ title }) => !isPattern(text, nearest) || !taken.has(title),
    );
    for (const item of items) if ("script" in item) taken.add(item.script);
    const name = names[index];
    if (!name) return items;
    return items.map((item) => ({ ...item, title: items.length === 1 ? name : `${name} ${item.title}` }));
  });
}

/** The items that `text` stands for: several if it is a pattern. Throws if there is none. */
export function resolve(text: string, nearest: Package | undefined): Item[] {
  if (text.trim() === "")
    throw new Error("An item is empty: give a script's name, a pattern or a command line");
  if (isPattern(text, nearest)) return matchingScripts(text, nearest);
  if (nearest?.scripts.has(text)) {
    if (isRunning(nearest, text)) throw new Error(`The script "${text}" would run itself without end`);
    return [{ title: text, script: text, package: nearest }];
  }
  // A lone word is most likely a mistyped script. A path is left to the shell, since an earlier stage may make it.
  if (!SHELL_SYNTAX.test(text) && !/[/\\]/.test(text) && !isProgram(text))
    throw new Error(`There is no script or program named "${text}"${whatThereIs(nearest)}`);
  return [{ title: programOf(text), commandLine: text }];
}

/** Numbers the titles that repeat, as two lines that both start `node` do. */
export function numberRepeats(items: Item[]): void {
  const counts = new Map<string, number>();
  for (const item of items) {
    const count = (counts.get(item.title) ?? 0) + 1;
    counts.set(item.title, count);
    if (count > 1) item.title += ` (${count})`;
  }
}

function isPattern(text: string, nearest: Package | undefined): boolean {
  return text.includes("*") && !SHELL_SYNTAX.test(text) && !nearest?.scripts.has(text);
}

function matchingScripts(pattern: string, nearest: Package | undefined): Item[] {
  const source = pattern.replace(/\*\*+|\W/g, (part) => {
    if (part.startsWith("**")) return ".*";
    return part === "*" ? "[^:]*" : `\\${part}`;
  });
  const matches = [...(nearest?.scripts.keys() ?? [])].filter((name) => new RegExp(`^${source}$`).test(name));
  if (!nearest || matches.length === 0)
    throw new Error(`No script matches "${pattern}"${whatThereIs(nearest)}`);
  const scripts = matches.filter((name) => !isRunning(nearest, name));
  if (scripts.length === 0) throw new Error(`No script matches "${pattern}", except the one that is running`);
  return scripts.map((script) => ({ title: script, script, package: nearest }));
}

function whatThereIs(nearest: Package | undefined): string {
  if (!nearest) return ": there is no package.json here or in a folder above";
  const scripts = [...nearest.scripts.keys()];
  if (scripts.length === 0) return `: ${nearest.path} has no scripts`;
  const more = scripts.length - MAX_SCRIPTS_LISTED;
  return `. The scripts are ${scripts.slice(0, MAX_SCRIPTS_LISTED).join(", ")}${more > 0 ? ` and ${more} more` : ""}`;
}
