import { log } from "tasklight/log";
import { TIME_LIMIT_S } from "./launch.js";
import type { Medians } from "./race.js";

export interface Verdict {
  workload: string;
  target: string;
  measured: string;
  isMet: boolean;
}

export type Suite = () => Promise<Verdict[]>;

export const figure = (value: number): string =>
  value.toLocaleString("en", {
    minimumFractionDigits: value < 100 ? 1 : 0,
    maximumFractionDigits: value < 100 ? 1 : 0,
  });
export const times = (ratio: number): string => `${ratio.toFixed(ratio < 10 ? 2 : 0)}×`;

export function printMedians(medians: Medians): void {
  const rows = Object.entries(medians).map(([name, sample]) =>
    sample
      ? [
          name,
          figure(sample.ms),
          figure(sample.cpuMs),
          figure(sample.peakMb),
          Math.round(sample.bytes).toLocaleString("en"),
        ]
      : [`${name} (over ${TIME_LIMIT_S} s)`],
  );
  log.table(["Library", "Time ms", "CPU ms", "Peak MiB", "Bytes written"], rows);
}
