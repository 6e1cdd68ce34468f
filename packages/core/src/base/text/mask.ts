import { environmentMasking, readEnvironmentSecrets } from "./environment-secrets.js";
import { SecretSearch } from "./secret-search.js";

/** Masks `value` from now on, in every release in this process and in linked threads. */
export function addSecret(value: string): void {
  const state = environmentMasking();
  state.secrets.add(value);
  state.sync?.();
}

/** It only grows, so text that was masked at the same count needs no second look. */
export function secretCount(): number {
  const state = environmentMasking();
  if (state.nextReadAt === 0) readEnvironmentSecrets();
  // At each call, since a message may bring another thread's secret here before any notification could.
  state.sync?.();
  return state.secrets.size;
}

export function hasSecrets(): boolean {
  return secretCount() > 0;
}

/** Gives a function that calls `take` with each secret that it has not passed on yet. */
export function followSecrets(take: (value: string) => void): () => void {
  const { secrets } = environmentMasking();
  // An iterator sees later additions too, as long as it is never asked for more than there is.
  const values = secrets.values();
  let taken = 0;
  return () => {
    while (taken < secrets.size) {
      taken++;
      take(values.next().value as string);
    }
  };
}

/**
 * Returns `text` with `***` for each secret that has been registered so far. Events are masked when they are emitted, so
 * call this on text that you hold and write later: a secret may have been registered since.
 */
export function mask(text: string): string {
  return hasSecrets() ? search().mask(text, false) : text;
}

/** As `mask`, for text that was cut or has more to come, and so may end inside a secret. */
export function maskUnfinished(text: string): string {
  return hasSecrets() ? search().mask(text, true) : text;
}

let current: { search: SecretSearch; catchUp(): void } | undefined;

function search(): SecretSearch {
  if (!current) {
    const search = new SecretSearch();
    current = { search, catchUp: followSecrets((value) => search.add(value)) };
  }
  current.catchUp();
  return current.search;
}
