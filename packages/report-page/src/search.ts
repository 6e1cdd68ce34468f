import { computed, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import { stripStyles } from "./core.js";
import { ancestorsOf, itemsOf, notesOf, type Task, tasks } from "./run.js";

/** A terminal or a chat may have changed the spaces in a pasted line. */
const SPACES = "[^\\S\\n]+";
const QUOTED_OR_WORD = /"([^"]*[^"\s][^"]*)"(?!\S)|\S+/g;

interface Search {
  /** A task must have all of these. */
  terms: RegExp[];
  /** Finds whatever is to be marked. Its one group makes `split` keep the matches. */
  pattern: RegExp;
}

export const searchText: Signal<string> = signal("");
export const search: ReadonlySignal<Search | undefined> = computed(() => parseSearch(searchText.value));

/**
 * Seeks what was typed as one phrase, in any case. If no task has that, its words match in any order, and those between
 * two quotes as a phrase.
 */
function parseSearch(typed: string): Search | undefined {
  if (typed.trim() === "") return undefined;
  const phrase = searchFor([typed]);
  const terms = [...typed.matchAll(QUOTED_OR_WORD)].map(([word, quoted]) => quoted ?? word);
  const isOneWord = terms[0] === typed.trim();
  return isOneWord || tasks.some((task) => isMatch(task, phrase)) ? phrase : searchFor(terms);
}

function searchFor(terms: string[]): Search {
  const literals = terms.map((term) => term.trim().replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  const sources = literals.map((literal) => literal.replace(/\s+/g, SPACES));
  const longestFirst = sources.toSorted((a, b) => b.length - a.length);
  return {
    terms: sources.map((source) => new RegExp(source, "i")),
    pattern: new RegExp(`(${longestFirst.join("|")})`, "i"),
  };
}

/** Some of the terms may be in the titles above the task, so that "web test" finds Test under Web. */
export function isMatch(task: Task, { terms }: Search): boolean {
  const missing = terms.filter((term) => !term.test(task.title) && !term.test(textOf(task)));
  if (missing.length === terms.length) return false;
  return missing.every((term) => ancestorsOf(task).some(({ title }) => term.test(title)));
}

/** The indexes of the lines that have the most terms. A short word alone would match nearly every line. */
export function bestLines(lines: string[], terms: RegExp[]): number[] {
  const scores = lines.map((line) => terms.filter((term) => term.test(line)).length);
  const best = scores.reduce((most, score) => Math.max(most, score), 1);
  return [...scores.keys()].filter((index) => scores[index] === best);
}

/** The first of the best lines for the terms that are not in the title, from shortly before its match. */
export function matchingLine(task: Task, { terms, pattern }: Search): string | undefined {
  const lines = textOf(task).split("\n");
  const elsewhere = terms.filter((term) => !term.test(task.title));
  const line = lines[bestLines(lines, elsewhere)[0] ?? -1];
  if (line === undefined) return undefined;
  const from = Math.max(0, line.search(pattern) - 16);
  return `${from > 0 ? "…" : ""}${line.slice(from, from + 200)}`;
}

function textOf(task: Task): string {
  task.searchedText ??= [
    task.error,
    task.hint,
    task.message,
    ...itemsOf(task.log).map(([, line]) => stripStyles(line)),
    ...notesOf(task, "stage", "retry", "warning").map(({ text }) => text),
    ...itemsOf(task.fields).map((field) => field.join("=")),
    ...itemsOf(task.tables).map(([, title, , cells = []]) => [title, ...cells].join(" ")),
  ].join("\n");
  return task.searchedText;
}
