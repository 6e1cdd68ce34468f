import { binFolders } from "../../../adapter-exec/src/system.js";
import { matchesPattern, type Package } from "./package.js";
import { findProgram, isOnlyWords, isProgram, programOf } from "./programs.js";
import { isRunning } from "./running.js";
import type { Script } from "./scripts.js";

/** One thing to run: a script of a package, or a line for the shell. */
export type Item = { title: string } & ({ script: Script } | { script?: never; commandLine: string });

/** A space or shell syntax. Without any, the text is a name, a path or a pattern. */
const SHELL_SYNTAX = /[\s"'`$%=;&|<>()]/;
/** A first word, the `--` that may follow it, and the rest. */
const FIRST_WORD = /^([^\s;&|<>]*)(\s+--(?=\s|$))?(.*)$/s;
const MAX_SCRIPTS_LISTED = 12;

/** Turns the texts of one stage into items. `names` has a title, or nothing, for each text. */
export function resolveStage(
  texts: readonly string[],
  names: readonly string[],
  nearest: Package | undefined,
  services: readonly Item[],
): Item[] {
  const resolved = texts.map((text) => resolve(text, nearest));
  const taken = resolved.flatMap(({ items, isPattern }) => (isPattern ? [] : items));
  const isService = (item: Item): boolean => services.some((other) => other.script?.name === item.title);
  // With other arguments it is other work.
  const isNew = (item: Item): boolean =>
    !taken.some(({ script }) => script?.name === item.title && script.words === item.script?.words);
  return resolved.flatMap(({ items: matches, isPattern }, index) => {
    if (isPattern && matches.every(isService))
      throw new Error(`A pattern matches no script but "${matches[0]?.title}", which is a --service`);
    const items = isPattern ? matches.filter((item) => !isService(item) && isNew(item)) : matches;
    taken.push(...items);
    const name = names[index];
    if (!name) return items;
    return items.map((item) => ({ ...item, title: items.length === 1 ? name : `${name} ${item.title}` }));
  });
}

/** The items that `text` stands for: several if it is a pattern. Throws if there is none. */
export function resolve(text: string, nearest: Package | undefined): { items: Item[]; isPattern: boolean } {
  if (text.trim() === "")
    throw new Error("An item is empty: give a script's name, a pattern or a command line");
  const [, name = text, dashes, words = ""] = nearest?.scripts.has(text)
    ? []
    : (FIRST_WORD.exec(text.trim()) ?? []);
  const isScript = nearest?.scripts.has(name) && (words === "" || dashes || !meansProgram(name, nearest));
  // In `"./bin/*.sh --all"` the star is the shell's.
  const hasOwnStar = name.includes("*") && !SHELL_SYNTAX.test(name) && (words === "" || !/[/\\]/.test(name));
  const isPattern = hasOwnStar && !nearest?.scripts.has(name);
  if (!isScript && !isPattern) {
    // A lone word is most likely a mistyped script. A path is left to the shell, since an earlier stage may make it.
    if (!SHELL_SYNTAX.test(text) && !/[/\\]/.test(text) && !isProgram(text))
      throw new Error(`There is no script or program named "${text}"${whatThereIs(nearest)}`);
    return { items: [{ title: programOf(text), commandLine: text }], isPattern };
  }

  if (!isOnlyWords(words))
    throw new Error(`Only arguments can follow the script "${name}". For more, write "npm run ${name} ..."`);
  const all = [...(nearest?.scripts.keys() ?? [])];
  const matches = isPattern ? all.filter((script) => matchesPattern(script, name, ":")) : [name];
  if (!nearest || matches.length === 0) throw new Error(`No script matches "${name}"${whatThereIs(nearest)}`);
  const items = matches
    .filter((script) => !isRunning(nearest, script))
    .map((script) => ({ title: script, script: { path: nearest.path, name: script, words } }));
  if (items.length > 0) return { items, isPattern };
  if (isPattern) throw new Error(`No script matches "${name}", except the one that is running`);
  throw new Error(`The script "${name}" would run itself without end`);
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

/** For a script's name that has arguments after it, as in `"tsc --watch"`. */
function meansProgram(name: string, nearest: Package): boolean {
  if (findProgram(name, binFolders(process.cwd()))) return true;
  // The script "docker" may start the program docker. But `test` succeeds for any one argument, having tested nothing.
  return isRunning(nearest, name) && name !== "test" && isProgram(name);
}

function whatThereIs(nearest: Package | undefined): string {
  if (!nearest) return ": there is no package.json here or in a folder above";
  const scripts = [...nearest.scripts.keys()];
  if (scripts.length === 0) return `: ${nearest.path} has no scripts`;
  const more = scripts.length - MAX_SCRIPTS_LISTED;
  return `. The scripts are ${scripts.slice(0, MAX_SCRIPTS_LISTED).join(", ")}${more > 0 ? ` and ${more} more` : ""}`;
}
