import { placeOf } from "../api/place.js";
import { globalOptions } from "../output/defaults.js";
import type { StartOptions } from "../types/options.js";
import { expectMoreRoots } from "../work/roots.js";
import type { Place } from "../work/types.js";

/**
 * Gives the place for each of many roots. The options and the environment are read once, and again after `configure`.
 * `later` says when the lines of those that have ended are written.
 */
export function rootPlacer(options: StartOptions, later: (flush: () => void) => void): () => Place {
  let known: (typeof globalOptions & { place: Place }) | undefined;
  return () => {
    if (known?.defaults !== globalOptions.defaults || known.override !== globalOptions.override) {
      const place = placeOf(undefined, { ...options, detached: true });
      known = { ...globalOptions, place: { ...place, output: place.output.withLaterFlush(later) } };
    }
    expectMoreRoots(later);
    return known.place;
  };
}
