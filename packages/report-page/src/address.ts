// The address says which task is open, so that it can be shared and Back closes it. Opening, changing and closing tasks
// all use one entry of the history, so Back never leads to a task that was closed.
import { linkedTask, type Run, type Task } from "./run.js";

/** These name no element, so the page does not scroll. */
const CLOSED = { added: "#closed", first: "#report" };

let hasAddedEntry = false;

export function openLink(link: string): void {
  if (location.hash.startsWith("#task-") || location.hash === CLOSED.added) location.replace(link);
  else {
    hasAddedEntry = true;
    location.assign(link);
  }
}

export function closeLink(): void {
  if (location.hash.startsWith("#task-")) location.replace(hasAddedEntry ? CLOSED.added : CLOSED.first);
}

/** Calls `show` with the task that the address names, now and at each change. */
export function followAddress(run: Run, show: (task: Task | undefined) => void): void {
  const follow = (): void => show(linkedTask(run, location.hash));
  addEventListener("hashchange", follow);
  addEventListener("click", (event) => {
    const link = (event.target as Element).closest("a[href^='#task-']")?.getAttribute("href");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    openLink(link);
  });
  follow();
}
