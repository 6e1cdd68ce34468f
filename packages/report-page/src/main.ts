import { closeLink, followAddress } from "./address.js";
import { element } from "./dom.js";
import { failureSections, toleratedSections } from "./failures.js";
import { headerView } from "./header.js";
import { readRun } from "./run.js";
import { TaskDialog } from "./task-dialog.js";
import { TimelineSection } from "./timeline.js";

const run = readRun(JSON.parse(document.getElementById("run")?.textContent ?? ""));
const timeline = new TimelineSection(run);
const dialog = new TaskDialog(run);
document.body.append(
  element(
    "main",
    {},
    headerView(run),
    failureSections(run),
    run.count > 0 && timeline.element,
    toleratedSections(run),
  ),
  dialog.element,
);

followAddress(run, (task) => {
  if (task) {
    timeline.tree.reveal(task);
    dialog.show(task, timeline.search);
  } else dialog.close();
});
dialog.element.addEventListener("close", () => dialog.element.open || closeLink());
addEventListener("keydown", (event) => {
  if (event.key !== "/" || dialog.element.open || event.target instanceof HTMLInputElement) return;
  event.preventDefault();
  timeline.focusSearch();
});
