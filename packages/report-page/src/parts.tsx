// What the rows, the failures' cards and a task's dialog share.
import type { ComponentChildren, VNode } from "preact";
import { linkTo, openTask } from "./address.js";
import { counted, formatElapsed } from "./core.js";
import { ancestorsOf, type Task } from "./run.js";
import { search } from "./search.js";

/** `text` with each match of the search marked. */
export function marked(text: string): ComponentChildren {
  if (!search.value) return text;
  const parts = text.split(search.value.pattern);
  return parts.map((part, index) => (index % 2 === 1 ? <mark>{part}</mark> : part));
}

export function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

export function cutText(count: number, noun: string): string {
  return `${counted(count, noun)} cut to keep this page small`;
}

export function TaskLink({ task, ...rest }: { task: Task; class?: string; text?: string }): VNode {
  function open(event: MouseEvent): void {
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    openTask(task);
  }
  return (
    <a class={rest.class} href={linkTo(task)} onClick={open}>
      {rest.text ?? task.title}
    </a>
  );
}

export function Path({ task }: { task: Task }): VNode | undefined {
  const links = ancestorsOf(task).map((ancestor) => <TaskLink task={ancestor} />);
  return task.parentTask && <div class="path">{links}</div>;
}

export function Duration({ task }: { task: Task }): VNode {
  return <span class="took">{task.start !== undefined && formatElapsed(task.ms)}</span>;
}

export function Badges({ task }: { task: Task }): VNode {
  return (
    <>
      {task.attempts && <span class="badge retried">{task.attempts} attempts</span>}
      {task.result === "allowed" && <span class="badge">allowed to fail</span>}
      {task.result === "handled" && <span class="badge">error handled</span>}
      {task.service && <span class="badge">service</span>}
      {task.progress && <span class="badge">{task.progress}</span>}
    </>
  );
}

export function Outcome({ task: { message, error, hint } }: { task: Task }): VNode {
  return (
    <>
      {message && <p class="message">{marked(message)}</p>}
      {error && <ErrorText error={error} />}
      {hint && (
        <p class="hint">
          <b>Hint</b>
          <span>{marked(hint)}</span>
        </p>
      )}
    </>
  );
}

/** The first line is a sentence, which wraps. The rest may be a code frame or a diff, whose columns must line up. */
export function ErrorText({ error }: { error: string }): VNode {
  const headlineEnd = error.indexOf("\n") + 1 || error.length;
  return (
    <pre class="error" tabIndex={0}>
      <span class="sentence">{marked(error.slice(0, headlineEnd))}</span>
      {marked(error.slice(headlineEnd))}
    </pre>
  );
}
