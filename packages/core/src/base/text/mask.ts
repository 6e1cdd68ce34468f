import { shared } from "../shared.js";

/** Releases in one process share this, so it may only gain members. */
export interface Masker {
  /** Higher for a search that finds more forms. Version 0.1.0 has none. */
  readonly revision?: number;
  /** As they were registered. */
  readonly values: ReadonlySet<string>;
  add(value: string): void;
  /** `isUnfinished`: the text stops short, so the start of a secret at its end is masked too. */
  mask(text: string, isUnfinished: boolean): string;
}

/** Shares secrets with other threads. */
export interface SecretExchange {
  /** Called with each secret that is registered here. */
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

/** Checks for other threads' secrets at each call: a message may bring one here before any notification could. */
function currentMasker(): Masker | undefined {
  const state = masking();
  state.exchange?.take();
  return state.masker;
}

export function hasSecrets(): boolean {
  return currentMasker() !== undefined;
}

/**
 * Returns `text` with `***` for each secret that has been registered so far. Events are masked when they are emitted, so
 * call this on text that you hold and write later: a secret may have been registered since.
 */
export function mask(text: string): string {
  return currentMasker()?.mask(text, false) ?? text;
}

/** As `mask`, for text that was cut or has more to come, and so may end inside a secret. */
export function maskUnfinished(text: string): string {
  return currentMasker()?.mask(text, true) ?? text;
}
