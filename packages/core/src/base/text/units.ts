const BYTE_UNITS = ["B", "kB", "MB", "GB", "TB", "PB"];

export const twoDigits = (value: number): string => (value < 10 ? `0${value}` : `${value}`);

/** `840ms`, `1.5s`, `2m05s` or `1h02m`. */
export function formatElapsed(ms: number): string {
  const whole = Number.isFinite(ms) && ms > 0 ? Math.round(ms) : 0;
  if (whole < 1000) return `${whole}ms`;
  const tenths = Math.round(whole / 100);
  return tenths < 600 ? `${(tenths / 10).toFixed(1)}s` : formatSeconds(Math.round(whole / 1000));
}

/** `8s`, `2m05s` or `1h02m`. */
export function formatSeconds(seconds: number): string {
  if (seconds < 60) return `${seconds}s`;
  const minutes = Math.floor(seconds / 60);
  if (minutes < 60) return `${minutes}m${twoDigits(seconds % 60)}s`;
  return `${Math.floor(minutes / 60)}h${twoDigits(minutes % 60)}m`;
}

/** `1 job`, `1,200 jobs`. */
export function counted(amount: number, noun: string): string {
  return `${formatCount(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

export function formatBytes(bytes: number): string {
  let value = bytes;
  let unit = 0;
  while (value >= 999.5 && unit < BYTE_UNITS.length - 1) {
    value /= 1000;
    unit++;
  }
  return `${unit === 0 ? Math.round(value) : formatCount(value)} ${BYTE_UNITS[unit]}`;
}

/** Whole numbers with separators, small fractions with one decimal. `Intl` would take longer to load. */
export function formatCount(count: number): string {
  if (count < 10) return `${Math.round(count * 10) / 10}`;
  return `${Math.round(count)}`.replace(/\B(?=(\d{3})+$)/g, ",");
}
