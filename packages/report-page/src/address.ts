// The address says which task is open, so that it can be shared and Back closes it. Opening, changing and closing tasks
// all use one entry of the history, so Back never leads to a task that was closed.
import { type Signal, signal } from "@preact/signals";
import { byId, type Task } from "./run.js";

/** These name no element, so the page does not scroll. */
const CLOSED = { added: "#closed", first: "#report" };

let hasAddedEntry = false;

export const linkedTask: Signal<Task | undefined> = signal(taskInAddress());
addEventListener("hashchange", () => {
  linkedTask.value = taskInAddress();
});

function taskInAddress(): Task | undefined {
  return byId[Number(/^#task-(\d+)$/.exec(location.hash)?.[1])];
}

export function linkTo({ id }: Task): string {
  return `#task-${id}`;
}

export function openTask(task: Task): void {
  if (location.hash.startsWith("#task-") || location.hash === CLOSED.added) location.replace(linkTo(task));
  else {
    hasAddedEntry = true;
    location.assign(linkTo(task));
  }
}

export function closeTask(): void {
  linkedTask.value = undefined;
  if (location.hash.startsWith("#task-")) location.replace(hasAddedEntry ? CLOSED.added : CLOSED.first);
}
