import type { TargetedPointerEvent, VNode } from "preact";
import { useState } from "preact/hooks";
import { formatCount, formatElapsed } from "./core.js";
import { Icon, IconButton } from "./icons.js";
import { sortKey } from "./listing.js";
import { blockingTime, run, type Task } from "./run.js";
import { totalWait } from "./waits.js";
import { isZoomed, pan, percentAt, resetZoom, selected, stretch, zoomBy, zoomTo } from "./zoom.js";

/** A drag over fewer pixels is a click. */
const MIN_DRAG = 4;
const MAX_TICKS = 6;
const [SECOND, MINUTE, HOUR] = [1000, 60_000, 3_600_000];
const STEPS = [
  ...[1, 2, 5, 10, 20, 50, 100, 200, 500],
  ...[1, 2, 5, 10, 15, 30].flatMap((count) => [count * SECOND, count * MINUTE]),
  ...[1, 2, 6, 12, 24].map((count) => count * HOUR),
].sort((a, b) => a - b);

type AxisEvent = TargetedPointerEvent<HTMLElement>;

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
        <fieldset class="zoom" aria-label="Time axis">
          <IconButton icon="plus" label="Zoom in" onClick={() => zoomBy(0.5)} />
          <IconButton icon="minus" label="Zoom out" isIdle={isWhole} onClick={() => zoomBy(2)} />
          <IconButton icon="back" label="Earlier" isIdle={isWhole} onClick={() => pan(-0.5)} />
          <IconButton icon="chevron" label="Later" isIdle={isWhole} onClick={() => pan(0.5)} />
          <IconButton icon="fit" label="Reset zoom" isIdle={isWhole} onClick={resetZoom} />
        </fieldset>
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
    selected.value = undefined;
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

/** The time axis, drawn over its children. Dragging across it zooms into that stretch. */
function Axis({ children }: { children: VNode }): VNode {
  const [drag, setDrag] = useState<[began: number, reached: number]>();
  const [from = 0, to = 0] = drag?.toSorted((a, b) => a - b) ?? [];
  const selection = { left: `${percentAt(from)}%`, right: `${100 - percentAt(to)}%` };
  function press(event: AxisEvent): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    setDrag([timeAt(event), timeAt(event)]);
  }
  function release({ currentTarget }: AxisEvent): void {
    const pixels = (currentTarget.clientWidth * (to - from)) / stretch.value.length;
    if (pixels >= MIN_DRAG) zoomTo(from, to - from);
  }
  return (
    <div
      class="track scale"
      role="img"
      aria-label="Tasks at once, over time"
      title="Drag to zoom"
      onPointerDown={press}
      onPointerMove={(event) => drag && setDrag([drag[0], timeAt(event)])}
      onPointerUp={release}
      onLostPointerCapture={() => setDrag(undefined)}
      onDblClick={resetZoom}
    >
      {children}
      {ticks().map(tickLabel)}
      {from < to && <span class="selection" style={selection} />}
    </div>
  );
}

function timeAt({ clientX, currentTarget }: AxisEvent): number {
  const { left, width } = currentTarget.getBoundingClientRect();
  return stretch.value.from + stretch.value.length * Math.max(0, Math.min(1, (clientX - left) / width));
}

/** A line at each tick, as a CSS background. */
export function gridLines(): string {
  const lines = ticks().map(
    (at) => `linear-gradient(var(--grid) 0 0) ${percentAt(at)}% 0 / 1px 100% no-repeat`,
  );
  return lines.join(",") || "none";
}

function ticks(): number[] {
  const { from, to, length } = stretch.value;
  const step = STEPS.find((each) => length / each <= MAX_TICKS) ?? length / MAX_TICKS;
  const times: number[] = [];
  for (let at = Math.ceil(from / step) * step; at < to; at += step) times.push(at);
  return times;
}

/** Exact, unlike `formatElapsed`, so that ticks differ however far one zooms in: `5m`, `1m30s`, `2m0.25s`. */
function tickLabel(at: number): VNode | undefined {
  const [h, m, s] = [Math.floor(at / HOUR), Math.floor(at / MINUTE) % 60, Math.round(at % MINUTE) / SECOND];
  const parts = Object.entries({ h, m, s }).map(([unit, count]) => (count ? `${count}${unit}` : ""));
  const text = at > 0 && at < SECOND ? formatElapsed(at) : parts.join("") || "0";
  if (percentAt(at) >= 98 - 1.5 * text.length) return undefined;
  return (
    <span class="tick" style={{ left: `${percentAt(at)}%` }}>
      {text}
    </span>
  );
}
