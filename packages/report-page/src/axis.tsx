import type { TargetedPointerEvent, VNode } from "preact";
import { useState } from "preact/hooks";
import { formatElapsed } from "./core.js";
import { selected } from "./listing.js";
import { percentAt, resetZoom, stretch, zoomTo } from "./zoom.js";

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

/** The time axis, drawn over its children. Dragging across it zooms into that stretch. */
export function Axis({ children }: { children: VNode }): VNode {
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
    if (pixels >= MIN_DRAG) zoomTo(from, to - from, selected.value);
  }
  return (
    <div
      class="track scale"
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
