import type { Span } from "./timeline.js";

export function ran(span: Span): span is Span & { start: number } {
  return span.start !== undefined;
}

/** The time in which a task was running and none of its children was. */
export function ownTime({ children, finish }: Span): number {
  let covered = 0;
  let reached = -Infinity;
  for (const child of children.filter(ran).sort((a, b) => a.start - b.start)) {
    const end = child.start + child.finish.elapsedMs;
    covered += Math.max(0, end - Math.max(child.start, reached));
    reached = Math.max(reached, end);
  }
  return Math.max(0, finish.elapsedMs - covered);
}

/**
 * The tasks that set the total time, in order, each before its own such children. Among siblings it goes back
 * from the last to finish, each time to the one whose finish let it start: a dependency, or a slot's holder.
 */
export function criticalPath(siblings: Span[]): Span[] {
  const chain: Span[] = [];
  let before = Infinity;
  for (const span of siblings.filter(ran).sort((a, b) => b.endOrder - a.endOrder)) {
    if (span.endOrder > before) continue;
    chain.push(span);
    before = span.startOrder;
  }
  return chain.reverse().flatMap((span) => [span, ...criticalPath(span.children)]);
}

/** The `count` spans with the highest score, highest first. */
export function top(spans: Span[], count: number, score: (span: Span) => number): Span[] {
  return spans
    .map((span) => ({ span, score: score(span) }))
    .sort((a, b) => b.score - a.score)
    .slice(0, count)
    .map(({ span }) => span);
}
