import { shared } from "../base/shared.js";
import type { TaskNode } from "./task.js";

// Who waits for whom. Lending slots, finding deadlocks and warning of long waits all read this one graph.

/** Whatever can be waited for: a task, a job, a group's slots, a limit, or the holder of a place in one. */
export interface Waitable {
  /** What holds it up at this moment. */
  blockers(): Iterable<Waitable>;
  /**
   * Slots and limits are bounds, which come free when one blocker ends; all else needs every blocker to end.
   * An `await` may be in code that its task does not wait for, so it proves nothing while the program is busy.
   */
  readonly kind?: "slots" | "limit" | "await" | undefined;
  /** What a message calls a bound or a task. */
  readonly name?: string | undefined;
}

/** A task's wait for work that is not below it: through an `await`, or through the `after` of a job below it. */
export interface Wait extends Waitable {
  readonly task: TaskNode;
}

/** Set once the program has a bound, which waits can jam. `watch` gives the function to call when the wait ends. */
export const waitHook: () => { watch?: (wait: Wait) => () => void } = shared("waits", () => ({}));

/** Returns the function that ends it. */
export function startWait(task: TaskNode, work: Iterable<Waitable>, kind?: "await"): () => void {
  const wait: Wait = { kind, task, blockers: () => work };
  const unwatch = waitHook().watch?.(wait);
  task.countWait(wait, 1);
  return () => {
    task.countWait(wait, -1);
    unwatch?.();
  };
}

/** Says which parts of the graph to look at. The others are taken to end by themselves. */
export type Filter = (node: Waitable) => boolean;

/** All that `starts` wait for, directly or not, each with the node by which it was first reached. */
export function reachedFrom(starts: Iterable<Waitable>, filter: Filter): Map<Waitable, Waitable | undefined> {
  const reached = new Map<Waitable, Waitable | undefined>();
  for (const start of starts) reached.set(start, undefined);
  for (const node of reached.keys())
    for (const next of node.blockers()) if (!reached.has(next) && filter(next)) reached.set(next, node);
  return reached;
}

/** Those of `starts`, and of what they wait for, that can never end. It strikes out all that can, until none is left. */
export function stuckFrom(starts: Iterable<Waitable>, filter: Filter): Set<Waitable> {
  const nodes = reachedFrom(starts, filter);
  const waitersOf = new Map([...nodes.keys()].map((node) => [node, [] as Waitable[]]));
  /** How many more of a node's blockers have to end. */
  const needs = new Map<Waitable, number>();
  const ending: Waitable[] = [];
  for (const node of nodes.keys()) {
    const all = [...node.blockers()];
    const known = all.filter((blocker) => nodes.has(blocker));
    for (const blocker of known) waitersOf.get(blocker)?.push(node);
    const count = isBound(node) ? Number(known.length > 0 && known.length === all.length) : known.length;
    if (count === 0) ending.push(node);
    else needs.set(node, count);
  }
  for (const node of ending) {
    for (const waiter of waitersOf.get(node) ?? []) {
      const count = needs.get(waiter);
      if (count === 1 && needs.delete(waiter)) ending.push(waiter);
      else if (count) needs.set(waiter, count - 1);
    }
  }
  return new Set(needs.keys());
}

/** The way through `stuck` from `target`, for which `task` waits, back to that task or one above it. */
export function circleOf(task: TaskNode, target: Waitable, stuck: Set<Waitable>): Waitable[] | undefined {
  if (!stuck.has(target)) return undefined;
  const reached = reachedFrom([target], (node) => stuck.has(node));
  let end: TaskNode | undefined = task;
  while (end && !reached.has(end)) end = end.parent;
  const circle: Waitable[] = [];
  for (let node: Waitable | undefined = end; node; node = reached.get(node)) circle.push(node);
  return end && circle.reverse();
}

/** Says for each bound in a circle who holds it and what that task waits for. Empty if there is no bound. */
export function describeCircle(circle: Waitable[]): string {
  const named = circle.filter(({ name }) => name !== undefined);
  // The task that closed the circle comes first.
  const first = named.findLastIndex(isBound);
  const ordered = [...named.slice(first), ...named.slice(0, first + 1)];
  const bounds = ordered.flatMap((node, index) => (isBound(node) ? [index] : []));
  const links = bounds.slice(1).map((end, index) => {
    const [held, holder, ...rest] = ordered.slice(bounds[index], end + 1).map(({ name }) => name);
    const awaited = rest.slice(-2, -1).filter((name) => name !== holder);
    return `${holder} holds ${held} and waits for ${[...awaited, rest.at(-1)].join(", which needs ")}`;
  });
  return links.join("; ");
}

function isBound({ kind }: Waitable): boolean {
  return kind === "slots" || kind === "limit";
}
