// Compiled against the packed package by test/tarballs.test.ts, and never run.
import { createRunner, group, type Job, start, type TaskEvent, wrap } from "tasklight";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const is =
  <Expected>() =>
  <Actual>(_value: Actual, ..._mismatch: Same<Actual, Expected> extends true ? [] : [never]) => {};

is<number>()(await wrap("sync", () => 1));
is<string>()(await wrap("async", async () => "a", { retry: 2, timeout: 5 }));
is<number>()(await wrap(new AbortController().signal, "signal", () => 1));
is<number>()(await wrap("outer", (t) => wrap(t, "inner", async () => 1)));
is<number>()(await createRunner().wrap<number>("explicit", () => 1, { skip: false }));
is<number | undefined>()(await wrap("skipped", () => 1, { skip: "why" }));
is<number | undefined>()(await wrap("perhaps", () => 1, { skip: Math.random() > 0.5 }));

const jobs = group({ concurrency: 2 });
const job = jobs.go("job", async () => ({ size: 1 }));
is<Job<{ size: number }>>()(job);
export const promise: Promise<{ size: number }> = job;
is<number>()(
  await job
    .then(({ size }) => size)
    .catch(() => 0)
    .finally(() => {}),
);
is<string>()(await jobs.go("after", () => "a", { after: [job], allowFailure: true }));
is<[{ size: number }]>()(await Promise.all([job]));
is<string | undefined>()(await jobs.go("skipped", () => "a", { skip: true }));
is<number[]>()(
  await jobs.map(
    ["a"],
    (item) => item.toUpperCase(),
    async (_t, item, index) => item.length + index,
  ),
);
is<(number | undefined)[]>()(await jobs.map([1], String, (_t, n) => n, { allowFailure: true }));

{
  using handle = start("handle");
  for (const item of handle.track([1, 2])) is<number>()(item);
  for await (const item of handle.track(
    (async function* () {
      yield true as boolean;
    })(),
  ))
    is<boolean>()(item);
}

export function handle(event: TaskEvent) {
  if (event.type === "start") is<string>()(event.title);
  // @ts-expect-error Only a finish has a state.
  if (event.type === "log") event.state;
}

// @ts-expect-error A misspelt option.
wrap("typo", () => 1, { timout: 5 });
// @ts-expect-error A handle has no function to retry.
start("handle", { retry: 1 });
// @ts-expect-error The check itself can fail.
is<string>()(1);
