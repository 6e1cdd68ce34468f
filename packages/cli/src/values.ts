// Parsers for the values of flags. Commander prints what they throw, after the flag.
import { InvalidArgumentError } from "commander";

const UNIT_MS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };

export function parsePath(value: string): string {
  if (value === "") throw new InvalidArgumentError("Expected a path.");
  return value;
}

/** Gives milliseconds. A bare number is refused, since `timeout` reads it as seconds and wait-on as milliseconds. */
export function parseTime(value: string): number {
  const [, amount, unit = ""] = /^(\d*\.?\d+)(ms|s|m|h)$/.exec(value) ?? [];
  const ms = Math.ceil(Number(amount) * (UNIT_MS[unit] ?? 0));
  if (!(ms > 0)) throw new InvalidArgumentError("Expected a time above zero, such as 90s, 5m or 500ms.");
  return ms;
}

export function wholeNumberFrom(least: number): (value: string) => number {
  return (value) => {
    if (/^\d{1,15}$/.test(value) && Number(value) >= least) return Number(value);
    throw new InvalidArgumentError(`Expected a whole number, ${least} or more.`);
  };
}

export function parseReady(value: string): number | URL | RegExp {
  if (/^\d+$/.test(value)) {
    if (Number(value) >= 1 && Number(value) <= 65_535) return Number(value);
    throw new InvalidArgumentError("Expected a port from 1 to 65535.");
  }
  if (/^https?:\/\//i.test(value) && URL.canParse(value)) return new URL(value);
  const [, source, flags] = /^\/(.+)\/([imsu]*)$/.exec(value) ?? [];
  if (source === undefined)
    throw new InvalidArgumentError("Expected a port, an http or https URL, or /a pattern/.");
  try {
    return new RegExp(source, flags);
  } catch (error) {
    throw new InvalidArgumentError(`${(error as Error).message.replace(/: \/.*\/\w*:/s, ":")}.`);
  }
}

/** For a flag that may be given several times. */
export function repeated<T>(parse: (value: string) => T): (value: string, earlier: T[] | undefined) => T[] {
  return (value, earlier = []) => [...earlier, parse(value)];
}
