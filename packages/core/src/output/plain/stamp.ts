import { twoDigits } from "../../base/text/units.js";
import type { Brush } from "../style/paint.js";

/** Formats a time, reusing the last text while the time stays within the same `periodMs`. */
function cached(periodMs: number, format: (date: Date) => string): (time: number) => string {
  let period: number | undefined;
  let text = "";
  return (time) => {
    const current = Math.floor(time / periodMs);
    if (current !== period) text = format(new Date(time));
    period = current;
    return text;
  };
}

/** `14:03:09 `, in local time. */
export function clockStamp(brush: Brush): (time: number) => string {
  return cached(
    1000,
    (date) => `${brush([date.getHours(), date.getMinutes(), date.getSeconds()].map(twoDigits).join(":"))} `,
  );
}

/** `2026-01-31T14:03:09.120Z `. */
export function isoStamp(): (time: number) => string {
  return cached(1, (date) => `${date.toISOString()} `);
}
