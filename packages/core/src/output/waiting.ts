/** Jobs that wait without having been made, and so have had no event. They leave from the front. */
export interface Waiting {
  readonly parentId: number | undefined;
  readonly label: string | undefined;
  /** How many are left. */
  readonly count: number;
  first(limit: number): { id: number; title: string }[];
}

/**
 * The method by which our own renderers take such jobs, in place of a `queue` event for each.
 * It is called again when none is left, just before the last one's first event.
 */
export const showWaiting = Symbol("showWaiting");

export interface ShowsWaiting {
  [showWaiting](waiting: Waiting): void;
}
