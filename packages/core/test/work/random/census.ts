import { attemptOf } from "../../../src/work/context.ts";
import { delay } from "../../support.ts";
import { LONG_GRACE_MS } from "./trees.ts";

const chainOf = (body) => (body ? [body, ...chainOf(body.above)] : []);

/** Counts the functions that are really running, whatever has become of their tasks, and notes each bound that they break. */
export function census(limits) {
  const faults = [];
  /** Called, and not yet returned. */
  const open = new Set();
  /** Those of them that are at work, and not awaiting something of Tasklight's. */
  const working = new Set();
  const starts = limits.map(() => []);

  /** The bodies whose tasks are above this one's. What a body starts after its task has ended is a root. */
  const holdersOf = (body) => {
    const ids = [];
    for (let task = attemptOf(body.handle).task; task; task = task.parent) ids.push(task.id);
    return chainOf(body).filter(({ id }) => ids.includes(id));
  };
  /** Whether a `grace` on it or above it may have run out. */
  const isPastGrace = (body) =>
    attemptOf(body.handle).isAbandoned &&
    chainOf(body).some(({ spec }) => spec.options.grace < LONG_GRACE_MS);

  function count() {
    const jobs = new Set([...working].filter((body) => !isPastGrace(body)).flatMap(holdersOf));
    for (const { inGroup } of jobs) {
      const ids = new Set([...jobs].filter((job) => job.inGroup === inGroup).map(({ id }) => id));
      if (inGroup && ids.size > inGroup.concurrency) faults.push("a group's concurrency was exceeded");
    }
    const holders = new Set([...open].flatMap(holdersOf));
    for (const [index, { concurrency = Infinity }] of limits.entries())
      if ([...holders].filter(({ spec }) => spec.limits?.includes(index)).length > concurrency)
        faults.push("a limit was exceeded");
  }

  async function work(body, ms) {
    working.add(body);
    count();
    await delay(ms);
    working.delete(body);
  }

  function onBegin(body) {
    open.add(body);
    working.add(body);
    count();
    working.delete(body);
    for (const index of body.spec.limits ?? []) {
      const { rate } = limits[index];
      if (rate && Date.now() - starts[index].at(-rate.count) < rate.per) faults.push("a rate was exceeded");
      starts[index].push(Date.now());
    }
  }

  function onFollower(followed, what) {
    if ([...working].some((body) => holdersOf(body).includes(followed) && !isPastGrace(body)))
      faults.push(`${what} ran beside the function that it follows`);
  }

  return {
    faults,
    work,
    onBegin,
    onFollower,
    onEnd: (body) => open.delete(body),
    isAnyOpen: () => open.size > 0,
  };
}
