import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { openTask } from "./address.js";
import { isExpanded, matches, rows, setFolded, sortKey } from "./listing.js";
import { Row } from "./row.js";
import { type Task, tasks } from "./run.js";
import { gridLines, TreeHead } from "./tree-head.js";
import { isZoomed, pan, resetZoom, selected, zoomBy, zoomTo } from "./zoom.js";

/** Rows that are drawn beyond each edge of the view. */
const SPARE_ROWS = 12;
const ZOOM_KEYS: Record<string, () => void> = {
  "+": () => zoomBy(0.5),
  "=": () => zoomBy(0.5),
  "-": () => zoomBy(2),
  "[": () => pan(-0.25),
  "]": () => pan(0.25),
  0: resetZoom,
};

const hasWaits = tasks.some(({ waits }) => waits);
/** In pixels. The styles set a row's height, by the width of the screen. */
const view = { top: signal(0), height: signal(0), rowHeight: signal(1) };

/** The waterfall. Only the rows in view exist, so its size does not matter. */
export function Tree(): VNode {
  const [top, height, rowHeight] = [view.top.value, view.height.value, view.rowHeight.value];
  const first = Math.max(0, Math.floor(top / rowHeight) - SPARE_ROWS);
  const drawn = rows.value.slice(first, Math.ceil((top + height) / rowHeight) + SPARE_ROWS);
  const cursor = selected.value;
  useLayoutEffect(() => new ResizeObserver(measure).observe(scroller()), []);
  useLayoutEffect(() => scroller().scrollTo(0, 0), [matches.value, sortKey.value]);
  useLayoutEffect(scrollToSelected, [rows.value]);
  // With fewer rows the page would get shorter, and scroll the zoom buttons away from under a finger.
  const minHeight = isZoomed() ? `${height}px` : undefined;
  return (
    <div class={hasWaits ? "tree has-waits" : "tree"} style={{ "--grid-lines": gridLines() }}>
      <TreeHead />
      <div
        class="scroller"
        role="tree"
        tabIndex={0}
        aria-label="Tasks"
        aria-activedescendant={cursor && drawn.includes(cursor) ? `row-${cursor.id}` : ""}
        style={{ minHeight }}
        onScroll={measure}
        onKeyDown={onKey}
      >
        <div class="rows" role="none" style={{ "--count": rows.value.length }}>
          {drawn.map((task, offset) => (
            <Row key={task.id} task={task} index={first + offset} isSelected={task === cursor} />
          ))}
        </div>
      </div>
    </div>
  );
}

export function focusTree(): void {
  scroller().focus();
  scrollToSelected();
}

function scroller(): HTMLElement {
  return document.querySelector(".scroller") as HTMLElement;
}

function measure(): void {
  view.top.value = scroller().scrollTop;
  view.height.value = scroller().clientHeight;
  view.rowHeight.value = Number.parseFloat(getComputedStyle(scroller()).getPropertyValue("--row")) || 1;
}

function scrollToSelected(): void {
  measure();
  const top = rows.value.indexOf(selected.value as Task) * view.rowHeight.value;
  const lowest = top + view.rowHeight.value - view.height.value;
  view.top.value = scroller().scrollTop = Math.max(0, Math.min(top, Math.max(view.top.value, lowest)));
  // The row exists only once the new view has been drawn.
  requestAnimationFrame(() =>
    document.querySelector(".scroller:focus [aria-selected=true]")?.scrollIntoView({ block: "nearest" }),
  );
}

function onKey(event: KeyboardEvent): void {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const task = selected.value;
  const action = ZOOM_KEYS[event.key] ?? (task && rowKeys(task)[event.key]);
  if (!action) return;
  event.preventDefault();
  action();
  scrollToSelected();
}

/** The keys of the WAI-ARIA tree pattern, and Z. */
function rowKeys(task: Task): Record<string, () => void> {
  const isOpen = isExpanded(task);
  const page = Math.floor(view.height.value / view.rowHeight.value);
  const index = rows.value.indexOf(task);
  const moveTo = (row: number): void => {
    selected.value = rows.value[Math.max(0, Math.min(rows.value.length - 1, row))];
  };
  const zoomToTask = (): unknown =>
    task.start !== undefined && zoomTo(task.start - 0.05 * task.ms, 1.1 * task.ms);
  return {
    ArrowDown: () => moveTo(index + 1),
    ArrowUp: () => moveTo(index - 1),
    PageDown: () => moveTo(index + page),
    PageUp: () => moveTo(index - page),
    Home: () => moveTo(0),
    End: () => moveTo(Infinity),
    ArrowRight: () => (isOpen === false ? setFolded([task], false) : moveTo(isOpen ? index + 1 : index)),
    ArrowLeft: () => (isOpen ? setFolded([task], true) : moveTo(rows.value.indexOf(task.parentTask ?? task))),
    Enter: () => openTask(task),
    " ": () => openTask(task),
    z: zoomToTask,
    Z: zoomToTask,
  };
}
