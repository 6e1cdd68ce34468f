import { shared } from "../shared.js";

export interface Masker {
  /** As they were registered. */
  readonly values: ReadonlySet<string>;
  add(value: string): void;
  /** `isUnfinished`: the text stops short, so the start of a secret at its end is masked too. */
  mask(text: string, isUnfinished: boolean): string;
}

/** Shares secrets with other threads. */
export interface SecretExchange {
  /** Hears of each secret that is registered here. */
  give(value: string): void;
  /** Registers those that others have given since the last call. */
  take(): void;
}

interface Masking {
  /** The first call to `secret` fills this in, so a program with none neither runs nor bundles the search. */
  masker: Masker | undefined;
  /** The first link between threads fills this in. */
  exchange?: SecretExchange | undefined;
}

export const masking: () => Masking = shared("masking.1", () => ({ masker: undefined }));

/** Asks each time, since another thread's secret can get here by any message, ahead of whatever would tell of it. */
function currentMasker(): Masker | undefined {
  const state = masking();
  state.exchange?.take();
  return state.masker;
}

export function hasSecrets(): boolean {
  return currentMasker() !== undefined;
}

/** `text` with `***` for each secret in it. */
export function mask(text: string): string {
  return currentMasker()?.mask(text, false) ?? text;
}

/** As `mask`, for text that was cut or has more to come, and so may end inside a secret. */
export function maskUnfinished(text: string): string {
  return currentMasker()?.mask(text, true) ?? text;
}
