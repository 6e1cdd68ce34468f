import { shared } from "../shared.js";

export interface Masker {
  /** As they were registered. */
  readonly values: ReadonlySet<string>;
  add(value: string): void;
  /** `isUnfinished`: the text stops short, so the start of a secret at its end is masked too. */
  mask(text: string, isUnfinished: boolean): string;
}

/** The first call to `secret` fills this in, so a program with none neither runs nor bundles the search. */
export const masking: () => { masker: Masker | undefined } = shared("masking.1", () => ({
  masker: undefined,
}));

export function hasSecrets(): boolean {
  return masking().masker !== undefined;
}

/** `text` with `***` for each secret in it. */
export function mask(text: string): string {
  return masking().masker?.mask(text, false) ?? text;
}

/** As `mask`, for text that was cut or has more to come, and so may end inside a secret. */
export function maskUnfinished(text: string): string {
  return masking().masker?.mask(text, true) ?? text;
}
