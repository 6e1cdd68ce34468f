import { stripStyles } from "./core.js";
import { itemsOf, type Task } from "./run.js";

const texts = new WeakMap<Task, string>();

/** Matches the words as typed, in any case. Its one group makes `split` keep the matches. */
export function searchFor(typed: string): RegExp | undefined {
  const words = typed.trim();
  return words ? new RegExp(`(${words.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")})`, "i") : undefined;
}

/** The first line of what a task said that matches, from shortly before the match. */
export function matchingLine(task: Task, search: RegExp): string | undefined {
  const text = textOf(task);
  const at = text.search(search);
  if (at === -1) return undefined;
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
