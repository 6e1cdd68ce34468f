import { counted, stripStyles } from "./core.js";
import { button, element } from "./dom.js";
import { icon } from "./icons.js";
import { durationOf } from "./parts.js";
import { ancestorsOf, itemsOf, lengthOf, notesOf, type Run, type Task } from "./run.js";

const MAX_LINES = 100;
/** For the failures below a parent: how many are copied, and how many lines of each. */
const BELOW = { tasks: 10, lines: 20 };

/** Copies a task's outcome as plain text, to paste into an issue or a chat. */
export function copyButton(task: Task, run: Run): HTMLElement {
  const label = element("span", { "aria-live": "polite" }, "Copy");
  const control = button({ class: "copy", title: "Copy as text" }, () => void copy(), icon("copy"), label);
  async function copy(): Promise<void> {
    label.textContent = (await writeToClipboard(asText(task, run), control)) ? "Copied" : "Could not copy";
    control.addEventListener("blur", () => label.replaceChildren("Copy"), { once: true });
  }
  return control;
}

function asText(task: Task, { ci }: Run): string {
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
  const lines = itemsOf(task.log).slice(-maxLines);
  const earlier = lengthOf(task.log) - lines.length;
  const stage = notesOf(task, "stage").at(-1)?.[1];
  const notes = itemsOf(task.notes).flatMap(
    ([, text, kind]) => ({ warning: `Warning: ${text}`, retry: text, stage: [], stack: [] })[kind],
  );
  return [
    [
      `${path}: ${task.state}${task.result === "allowed" || task.result === "handled" ? ` (${task.result})` : ""}${task.start === undefined ? ", never ran" : ` after ${durationOf(task)}`}`,
      stage && `During: ${stage}`,
      task.progress && `Stopped ${task.progress}`,
    ],
    [
      task.message,
      (task.error && notesOf(task, "stack")[0]?.[1]) || task.error,
      task.hint && `Hint: ${task.hint}`,
    ],
    [
      notes.length > maxLines && `[${counted(notes.length - maxLines, "earlier note")}]`,
      ...notes.slice(-maxLines),
    ],
    [
      earlier > 0 && `[${counted(earlier, "earlier line")}]`,
      lines.map(([, line]) => stripStyles(line)).join("\n"),
    ],
  ];
}

async function writeToClipboard(text: string, control: HTMLElement): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A page that a CI server gives over plain http has no Clipboard API, but may copy a selection.
    const area = element("textarea", { class: "offscreen" }, text);
    control.after(area);
    area.select();
    const isCopied = document.execCommand("copy");
    area.remove();
    control.focus();
    return isCopied;
  }
}
