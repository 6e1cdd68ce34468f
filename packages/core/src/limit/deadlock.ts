import { type Lane, lanes } from "./lane.js";
import type { Limiter } from "./limiter.js";
import type { LimitTurn } from "./turn.js";

const NAMED = 3;

/** A parent waits for its children, so a task whose ancestors have every place could never start. */
export function heldByAncestors(turn: LimitTurn, ancestors: LimitTurn[]): Error | undefined {
  for (const limiter of turn.limiters) {
    const holders = ancestors.filter(({ limiters }) => limiters.includes(limiter));
    if (holders.length < limiter.concurrency) continue;
    return new Error(
      `"${turn.task.title}" could never start: it needs ${limiter.name}, which is held above it by ${titlesOf(holders)}. ` +
        "A parent waits for its children, so leave the limit off one of them, or make this task detached and do not await it there.",
    );
  }
  return undefined;
}

/** Whether each place of `limiter` is held by a task with a child that waits for such a limit. `path` are those on the way here. */
export function isHeldForEver(limiter: Limiter, path: Limiter[] = []): boolean {
  if (path.includes(limiter)) return true;
  if (limiter.holders.size < limiter.concurrency) return false;
  for (const { neededBelow = [] } of limiter.holders)
    if (![...neededBelow].some(([needed]) => isHeldForEver(needed, [...path, limiter]))) return false;
  return true;
}

/** Lanes that lead from `start` back to it, each waiting for a limit that is held above the next. */
export function circleFrom(start: Lane): Lane[] | undefined {
  if (start.heldAbove.length === 0) return undefined;
  const paths = new Map([[start, [start]]]);
  for (const [lane, path] of paths) {
    for (const next of lanes.values()) {
      if (!awaitedLimit(lane, next)) continue;
      if (next === start) return path;
      if (!paths.has(next)) paths.set(next, [...path, next]);
    }
  }
  return undefined;
}

export function describeCircle(circle: Lane[]): string {
  const links = circle.map((lane, index) => {
    const held = awaitedLimit(circle.at(index - 1) as Lane, lane) as Limiter;
    const wanted = awaitedLimit(lane, circle[(index + 1) % circle.length] as Lane) as Limiter;
    const holders = new Set(lane.first.holdersAbove.filter(({ limiters }) => limiters.includes(held)));
    return `${titlesOf(holders)} holds ${held.name} and waits for ${wanted.name}`;
  });
  return `tasks wait for each other in a circle: ${links.join("; ")}`;
}

export function describeWait({ limiters }: LimitTurn): string {
  const full = limiters.find(({ isFull }) => isFull);
  if (!full) return `it waits for ${limiters[0]?.name}, behind a task that can never start`;
  return `it waits for ${full.name}, held by ${titlesOf(full.holders)}, whose function never ended`;
}

/** A limit that `waiting` cannot get until the tasks in `other` have run. */
function awaitedLimit(waiting: Lane, other: Lane): Limiter | undefined {
  return waiting.wanted.find((limiter) => limiter.isFull && other.heldAbove.includes(limiter));
}

function titlesOf(holders: Iterable<LimitTurn>): string {
  const titles = [...holders].map(({ task }) => `"${task.title}"`);
  return titles.slice(0, NAMED).join(", ") + (titles.length > NAMED ? " and others" : "");
}
