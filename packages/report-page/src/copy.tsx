import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { counted, formatElapsed, stripStyles } from "./core.js";
import { Icon } from "./icons.js";
import { ancestorsOf, itemsOf, lengthOf, notesOf, run, type Task } from "./run.js";

const MAX_LINES = 100;
/** For the failures below a parent: how many are copied, and how many lines of each. */
const BELOW = { tasks: 10, lines: 20 };

/** Copies a task's outcome as plain text, to paste into an issue or a chat. */
export function CopyButton({ task }: { task: Task }): VNode {
  const [label, setLabel] = useState("Copy");
  async function copy({ currentTarget }: Event): Promise<void> {
    const isCopied = await writeToClipboard(asText(task), currentTarget as HTMLElement);
    setLabel(isCopied ? "Copied" : "Could not copy");
  }
  return (
    <button type="button" class="copy" title="Copy as text" onClick={copy} onBlur={() => setLabel("Copy")}>
      <Icon name="copy" />
      <span aria-live="polite">{label}</span>
    </button>
  );
}

function asText(task: Task): string {
  const { ci } = run;
  const below = failuresBelow(task).sort(
    (a, b) => Number(b.result === "failed") - Number(a.result === "failed"),
  );
  const paragraphs = [
    ...paragraphsOf(task, MAX_LINES),
    ...below.slice(0, BELOW.tasks).flatMap((each) => paragraphsOf(each, BELOW.lines)),
    [below.length > BELOW.tasks && `[${counted(below.length - BELOW.tasks, "more failure")}]`],
    [ci.commit && `Commit: ${ci.commit}`, ci.runUrl && `Run: ${ci.runUrl}`],
  ];
  const texts = paragraphs.map((parts) => parts.filter(Boolean).join("\n"));
  return `${texts.filter(Boolean).join("\n\n")}\n`;
}

/** The tasks with an error of their own, and the steps that hung. */
function failuresBelow({ children }: Task): Task[] {
  return children.flatMap((child) => {
    const explains = child.result === "failed" || child.error || child.hint || child.evidence === "hung";
    return [...(explains ? [child] : []), ...failuresBelow(child)];
  });
}

function paragraphsOf(task: Task, maxLines: number): (string | false | undefined)[][] {
  const path = [...ancestorsOf(task), task].map(({ title }) => title).join(" › ");
  const lines = itemsOf(task.log).map(([, line]) => stripStyles(line));
  const stage = notesOf(task, "stage").at(-1)?.text;
  const notes = notesOf(task, "warning", "retry").map(({ kind, text }) =>
    kind === "warning" ? `Warning: ${text}` : text,
  );
  const excuse = task.result === "allowed" || task.result === "handled" ? ` (${task.result})` : "";
  const duration = task.start === undefined ? ", never ran" : ` after ${formatElapsed(task.ms)}`;
  const error = task.error && (notesOf(task, "stack")[0]?.text ?? task.error);
  return [
    [
      `${path}: ${task.state}${excuse}${duration}`,
      stage && `During: ${stage}`,
      task.progress && `Stopped ${task.progress}`,
    ],
    [task.message, error, task.hint && `Hint: ${task.hint}`],
    lastOf(notes, notes.length, "note", maxLines),
    lastOf(lines, lengthOf(task.log), "line", maxLines),
  ];
}

/** The last `count` texts, after a mark for the rest of the `total`. */
function lastOf(texts: string[], total: number, noun: string, count: number): (string | false)[] {
  const earlier = total - Math.min(count, texts.length);
  return [earlier > 0 && `[${counted(earlier, `earlier ${noun}`)}]`, texts.slice(-count).join("\n")];
}

async function writeToClipboard(text: string, control: HTMLElement): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A page that a CI server gives over plain http has no Clipboard API, but may copy a selection.
    const area = Object.assign(document.createElement("textarea"), { className: "offscreen", value: text });
    control.after(area);
    area.select();
    const isCopied = document.execCommand("copy");
    area.remove();
    control.focus();
    return isCopied;
  }
}
