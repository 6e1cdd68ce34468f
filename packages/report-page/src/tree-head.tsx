import type { VNode } from "preact";
import { Axis } from "./axis.js";
import { formatCount } from "./core.js";
import { Icon, IconButton } from "./icons.js";
import { chosen, selected, sortKey } from "./listing.js";
import { blockingTime, run, type Task } from "./run.js";
import { totalWait } from "./waits.js";
import { isZoomed, pan, percentAt, resetZoom, stretch, zoomBy } from "./zoom.js";

/** What stands above the rows: the chart of tasks at once, the time axis, and the column names, which sort. */
export function TreeHead(): VNode {
  const { counts, stepMs, average } = run.concurrency;
  const first = Math.floor(stretch.value.from / stepMs);
  const shown = counts.slice(first, Math.ceil(stretch.value.to / stepMs));
  const peak = Math.max(0, ...shown);
  const outline = shown.map((count, index) =>
    count === shown[index + 1] ? "" : `V${peak - count}H${percentAt((first + index + 1) * stepMs)}`,
  );
  const isWhole = !isZoomed();
  const atOnce = `up to ${formatCount(peak)}${isWhole ? `, ${formatCount(average)} on average` : ""}`;
  return (
    <div class="axis">
      <div class="at-once">
        <p>
          <b>Tasks at once </b>
          {peak === 0 && isWhole ? "too brief to count" : atOnce}
        </p>
        <div class="zoom" role="group" aria-label="Time axis">
          <IconButton icon="plus" label="Zoom in" onClick={() => zoomBy(0.5, selected.value)} />
          <IconButton
            icon="minus"
            label="Zoom out"
            isIdle={isWhole}
            onClick={() => zoomBy(2, selected.value)}
          />
          <IconButton icon="back" label="Earlier" isIdle={isWhole} onClick={() => pan(-0.5)} />
          <IconButton icon="chevron" label="Later" isIdle={isWhole} onClick={() => pan(0.5)} />
          <IconButton icon="fit" label="Reset zoom" isIdle={isWhole} onClick={resetZoom} />
        </div>
      </div>
      <span class="name">Task</span>
      {sortButton(totalWait, "Waited", "Waited: sort by waiting time", "waited")}
      {sortButton(blockingTime, "Duration", "Sort by duration", "took")}
      <Axis>
        <svg class="chart" viewBox={`0 0 100 ${peak || 1}`} preserveAspectRatio="none" aria-hidden="true">
          <path d={`M0 ${peak}${outline.join("")}V${peak}`} />
        </svg>
      </Axis>
    </div>
  );
}

function sortButton(key: (task: Task) => number, name: string, label: string, column: string): VNode {
  const isOn = sortKey.value === key;
  function toggle(): void {
    sortKey.value = isOn ? undefined : key;
    chosen.value = undefined;
  }
  return (
    <button
      type="button"
      class={`sort ${column}`}
      aria-label={label}
      title={label}
      aria-pressed={isOn}
      onClick={toggle}
    >
      <Icon name="sort" />
      {name}
    </button>
  );
}
