import { element } from "./dom.js";
import { failureSections, toleratedSections } from "./failures.js";
import { headerView } from "./header.js";
import { linkedTask, readRun } from "./run.js";
import { TaskDialog } from "./task-dialog.js";
import { TimelineSection } from "./timeline.js";

const run = readRun(JSON.parse(document.getElementById("run")?.textContent ?? ""));
const timeline = new TimelineSection(run);
const dialog = new TaskDialog(run);
document.body.append(
  element("main", {}, headerView(run), failureSections(run), timeline.element, toleratedSections(run)),
  dialog.element,
);

/** The address says which task is open, so that it can be shared, and Back closes it. */
function followAddress(): void {
  const task = linkedTask(run, location.hash);
  if (!task) {
    dialog.close();
    return;
  }
  timeline.tree.reveal(task);
  dialog.show(task, timeline.search?.pattern);
}

addEventListener("hashchange", followAddress);
// The fragment names no element, so the page does not scroll.
dialog.element.addEventListener("close", () => {
  if (!dialog.element.open && linkedTask(run, location.hash)) location.hash = "#report";
});
addEventListener("keydown", (event) => {
  if (event.key !== "/" || dialog.element.open || event.target instanceof HTMLInputElement) return;
  event.preventDefault();
  timeline.focusSearch();
});
followAddress();
