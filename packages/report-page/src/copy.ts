import { counted, stripStyles } from "./core.js";
import { button, element } from "./dom.js";
import { icon } from "./icons.js";
import { durationOf } from "./parts.js";
import { ancestorsOf, itemsOf, lengthOf, notesOf, type Run, type Task } from "./run.js";

const MAX_LINES = 100;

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
  const path = [...ancestorsOf(task), task].map(({ title }) => title).join(" › ");
  const lines = itemsOf(task.log).slice(-MAX_LINES);
  const earlier = lengthOf(task.log) - lines.length;
  const stage = notesOf(task, "stage").at(-1)?.[1];
  const paragraphs = [
    [
      `${path}: ${task.state}${task.start === undefined ? "" : ` after ${durationOf(task)}`}`,
      stage && `During: ${stage}`,
      task.progress && `Stopped ${task.progress}`,
    ],
    [
      task.message,
      (task.error && notesOf(task, "stack")[0]?.[1]) || task.error,
      task.hint && `Hint: ${task.hint}`,
    ],
    [
      earlier > 0 && `[${counted(earlier, "earlier line")}]`,
      lines.map(([, line]) => stripStyles(line)).join("\n"),
    ],
    [ci.commit && `Commit: ${ci.commit}`, ci.runUrl && `Run: ${ci.runUrl}`],
  ];
  const texts = paragraphs.map((parts) => parts.filter(Boolean).join("\n"));
  return `${texts.filter(Boolean).join("\n\n")}\n`;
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
