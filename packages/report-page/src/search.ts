import { stripStyles } from "./core.js";
import { ancestorsOf, itemsOf, type Task } from "./run.js";

const texts = new WeakMap<Task, string>();

export interface Search {
  /** A task must have all of these. */
  terms: RegExp[];
  /** Finds whatever is to be marked. Its one group makes `split` keep the matches. */
  pattern: RegExp;
}

/** Words match in any order and any case. Words between two quotes match as one phrase. */
export function parseSearch(typed: string): Search | undefined {
  const terms = [...typed.matchAll(/"([^"]+)"(?!\S)|\S+/g)].map(([word, phrase]) => phrase ?? word);
  if (terms.length === 0) return undefined;
  // Where the words stand together as they were typed, they get one mark.
  const marked = [terms.join(" "), ...terms.toSorted((a, b) => b.length - a.length)];
  return {
    terms: terms.map((term) => new RegExp(escaped(term), "i")),
    pattern: new RegExp(`(${marked.map(escaped).join("|")})`, "i"),
  };
}

function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** Some of the terms may be in the titles above the task, so that "web test" finds Test under Web. */
export function isMatch(task: Task, { terms }: Search): boolean {
  const missing = terms.filter((term) => !term.test(task.title) && !term.test(textOf(task)));
  if (missing.length === terms.length) return false;
  return missing.every((term) => ancestorsOf(task).some(({ title }) => term.test(title)));
}

/** The first line with a term that is not in the title, from shortly before the match. */
export function matchingLine(task: Task, { terms }: Search): string | undefined {
  const text = textOf(task);
  const at = terms
    .map((term) => (term.test(task.title) ? -1 : text.search(term)))
    .find((index) => index >= 0);
  if (at === undefined) return undefined;
  const lineStart = text.lastIndexOf("\n", at) + 1;
  const from = Math.max(lineStart, at - 16);
  return `${from > lineStart ? "…" : ""}${text.slice(from, at + 200).split("\n")[0]}`;
}

function textOf(task: Task): string {
  let text = texts.get(task);
  if (text === undefined) {
    text = [
      task.error ?? "",
      task.hint ?? "",
      task.message ?? "",
      ...itemsOf(task.log).map(([, line]) => stripStyles(line)),
      ...itemsOf(task.notes).flatMap(([, note, kind]) => (kind === "stack" ? [] : note)),
      ...itemsOf(task.fields).map((field) => field.join("=")),
      ...itemsOf(task.tables).map(([, title, , cells = []]) => [title, ...cells].join(" ")),
    ].join("\n");
    texts.set(task, text);
  }
  return text;
}
