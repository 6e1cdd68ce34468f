import { button, element } from "./dom.js";
import { icon } from "./icons.js";
import type { Task } from "./run.js";

const SHORTEST_MS = 2;
/** A drag over fewer pixels is a click. */
const MIN_DRAG = 4;

/** The stretch of the run that the time axis shows, in milliseconds since the run's start. */
export class Zoom {
  from = 0;
  to: number;
  /** Gives the task that zooming closes in on. */
  selected: () => Task | undefined = () => undefined;
  readonly #total: number;
  readonly #listeners: ((isPan: boolean) => void)[] = [];

  constructor(total: number) {
    this.#total = this.to = total;
  }

  get length(): number {
    return this.to - this.from;
  }

  get isZoomed(): boolean {
    return this.from > 0 || this.to < this.#total;
  }

  onChange(listener: (isPan: boolean) => void): void {
    this.#listeners.push(listener);
  }

  /** Where a time is on the axis, from 0 to 100. Times outside the stretch are at its edges. */
  percentAt(time: number): number {
    return this.length > 0 ? Math.max(0, Math.min(100, (100 * (time - this.from)) / this.length)) : 0;
  }

  /** Whether a task ran or waited in the stretch. */
  includes({ start, ms, waits }: Task): boolean {
    if (!this.isZoomed) return true;
    return (
      start !== undefined && start + Math.min(0, waits?.[0]?.[0] ?? 0) <= this.to && start + ms >= this.from
    );
  }

  show(from: number, length: number, isPan = false): void {
    const shown = Math.min(this.#total, Math.max(SHORTEST_MS, length));
    this.from = Math.max(0, Math.min(from, this.#total - shown));
    this.to = this.from + shown;
    for (const listener of this.#listeners) listener(isPan);
  }

  showTask({ start, ms }: Task): void {
    if (start !== undefined) this.show(start - 0.05 * ms, 1.1 * ms);
  }

  scale(factor: number): void {
    const length = Math.max(SHORTEST_MS, this.length * factor);
    const { start = Infinity, ms = 0 } = this.selected() ?? {};
    const [from, to] = [Math.max(start, this.from), Math.min(start + ms, this.to)];
    const middle = from <= to ? (from + to) / 2 : this.from + this.length / 2;
    this.show(middle - length / 2, length);
  }

  pan(share: number): void {
    this.show(this.from + share * this.length, this.length, true);
  }

  reset(): void {
    this.show(0, this.#total);
  }
}

export function zoomButtons(zoom: Zoom): HTMLElement {
  const named = (label: string, shape: Parameters<typeof icon>[0], action: () => void): HTMLElement =>
    button({ "aria-label": label, title: label }, action, icon(shape));
  const zoomIn = named("Zoom in", "plus", () => zoom.scale(0.5));
  const whileZoomed = [
    named("Zoom out", "minus", () => zoom.scale(2)),
    named("Earlier", "back", () => zoom.pan(-0.5)),
    named("Later", "chevron", () => zoom.pan(0.5)),
    named("Reset zoom", "fit", () => zoom.reset()),
  ];
  // With `disabled`, a button would lose the keyboard's focus as it is pressed.
  const update = (): void => {
    for (const each of whileZoomed) each.setAttribute("aria-disabled", String(!zoom.isZoomed));
  };
  zoom.onChange(update);
  update();
  return element("div", { class: "zoom", role: "group", "aria-label": "Time axis" }, zoomIn, whileZoomed);
}

/** Dragging across `area`, which is as wide as the time axis, zooms into that stretch. */
export function zoomByDragging(area: HTMLElement, zoom: Zoom): void {
  const selection = element("span", { class: "selection" });
  let anchor: number | undefined;
  const timesUpTo = (x: number): [from: number, to: number] => {
    const { left, width } = area.getBoundingClientRect();
    const timeAt = (at: number): number =>
      zoom.from + zoom.length * Math.max(0, Math.min(1, (at - left) / width));
    return [timeAt(Math.min(x, anchor ?? x)), timeAt(Math.max(x, anchor ?? x))];
  };
  area.addEventListener("pointerdown", ({ button, clientX, pointerId }) => {
    if (button !== 0) return;
    anchor = clientX;
    area.setPointerCapture(pointerId);
  });
  area.addEventListener("pointermove", ({ clientX }) => {
    if (anchor === undefined) return;
    const [from, to] = timesUpTo(clientX);
    selection.style.inset = `0 ${100 - zoom.percentAt(to)}% 0 ${zoom.percentAt(from)}%`;
    area.append(selection);
  });
  area.addEventListener("pointerup", ({ clientX }) => {
    const [from, to] = timesUpTo(clientX);
    if (Math.abs(clientX - (anchor ?? clientX)) >= MIN_DRAG) zoom.show(from, to - from);
  });
  area.addEventListener("lostpointercapture", () => {
    anchor = undefined;
    selection.remove();
  });
  area.addEventListener("dblclick", () => zoom.reset());
}
