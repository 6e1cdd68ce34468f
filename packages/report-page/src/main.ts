import { element } from "./dom.js";
import { Explorer } from "./explorer.js";
import { failureSections } from "./failures.js";
import { linkedTask, readRun } from "./run.js";
import { Sheet } from "./sheet.js";
import { verdictView } from "./verdict.js";

const run = readRun(JSON.parse(document.getElementById("run")?.textContent ?? ""));
const explorer = new Explorer(run);
const sheet = new Sheet();
document.body.append(
  element("main", {}, verdictView(run), failureSections(run), explorer.element),
  sheet.element,
);

/** The address says which task is open, so that it can be shared, and Back closes it. */
function followAddress(): void {
  const task = linkedTask(run, location.hash);
  if (!task) {
    sheet.close();
    return;
  }
  explorer.tree.reveal(task);
  sheet.show(task, explorer.search);
}

addEventListener("hashchange", followAddress);
// The fragment names no element, so the page does not scroll.
sheet.element.addEventListener("close", () => {
  if (!sheet.element.open && linkedTask(run, location.hash)) location.hash = "#report";
});
addEventListener("keydown", (event) => {
  if (event.key !== "/" || sheet.element.open || event.target instanceof HTMLInputElement) return;
  event.preventDefault();
  explorer.focusSearch();
});
followAddress();
