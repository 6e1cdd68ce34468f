import { expect, test, vi } from "vitest";
import { limit } from "../../src/index.ts";
import { criticalPath } from "../../src/report/critical-path.ts";
import { timings } from "../../src/report/index.ts";
import { TimelineBuilder } from "../../src/report/timeline.ts";
import { delay, recorded, sink, throws, untilAborted, useFakeClock } from "../support.ts";
import { recording } from "./runs.ts";

useFakeClock();

/** Runs `work` under one task. Gives the run's length, and the time that each task adds to the critical path. */
async function measured(work) {
  const builder = new TimelineBuilder();
  const runner = recorded({ plugins: [{ handle: (event) => void builder.add(event) }] });
  let isDone = false;
  runner
    .wrap("Run", () => work(runner))
    .catch(() => {})
    .then(() => (isDone = true));
  while (!isDone) await vi.advanceTimersToNextTimerAsync();
  const timeline = builder.build();
  const steps = [...criticalPath(timeline)].filter(([, ms]) => ms > 0);
  return {
    total: timeline.end - timeline.start,
    path: Object.fromEntries(steps.map(([{ title }, ms]) => [title, ms])),
  };
}

const takes = (ms) => () => delay(ms);

test("it follows a dependency into another group, whichever is waited for last", async () => {
  const { path } = await measured(async ({ group }) => {
    const [build, small, checks] = ["Build", "Small", "Checks"].map((title) =>
      group({ title, concurrency: 1 }),
    );
    checks.go("unit", takes(300), { after: [build.go("compile", takes(4000))] });
    for (let n = 0; n < 26; n++) small.go(`small ${n}`, takes(40));
    for (const each of [checks, build, small]) await each.wait();
  });
  expect(path).toEqual({ compile: 4000, unit: 300 });
});

test("it follows the holder of a lock, also into an attempt that failed and out of a retry", async () => {
  const lock = limit({ concurrency: 1 });
  const flaky = vi.fn(takes(50)).mockImplementationOnce(() => delay(1000).then(throws("busy")));
  const { path } = await measured(({ wrap }) =>
    Promise.all([
      wrap("A", () => wrap("migrate", flaky, { limit: lock, retry: { times: 1, delay: 100 } })),
      wrap("B", () => wrap("seed", takes(2000), { limit: lock })),
      wrap("bystander", takes(2500)),
    ]),
  );
  expect(path).toEqual({ migrate: 1050, seed: 2000 });
});

test("it follows a job that another one awaits", async () => {
  const { path } = await measured(({ group }) => {
    const jobs = group();
    const compile = jobs.go("compile", takes(1000));
    jobs.go("pack", async () => {
      await compile;
      await delay(200);
    });
    return jobs.wait();
  });
  expect(path).toEqual({ compile: 1000, pack: 200 });
});

test("it ends at the failure that canceled the rest, or that had a job skipped", async () => {
  const lint = () => delay(700).then(throws("no"));
  const canceled = await measured(({ group }) => {
    const jobs = group({ failFast: true });
    jobs.go("lint", lint);
    jobs.go("e2e", (t) => untilAborted(t.signal));
    return jobs.wait();
  });
  const skipped = await measured(({ group }) => {
    const [first, second] = [group({ title: "First" }), group({ title: "Second" })];
    second.go("deploy", () => {}, { after: [first.go("lint", lint)] });
    second.go("docs", takes(100));
    return Promise.allSettled([first.wait(), second.wait()]);
  });
  expect([canceled.path, skipped.path]).toEqual([{ lint: 700 }, { lint: 700 }]);
});

test("the wait for a rate counts as the time of the task that waited", async () => {
  const rate = limit({ rate: { count: 1, per: 1000 } });
  const { path } = await measured(({ wrap }) =>
    Promise.all(["first", "second"].map((title) => wrap(title, takes(100), { limit: rate }))),
  );
  expect(path).toEqual({ second: 1100 });
});

test("timings accounts for the shorter steps, and for the time between top-level tasks", async () => {
  const out = sink();
  const plugin = timings({ stream: out.stream });
  for (let id = 0; id < 12; id++) {
    plugin.handle({ type: "start", id, time: 150 * id, title: "Step" });
    plugin.handle({
      type: "finish",
      id,
      time: 150 * id + 100,
      title: "Step",
      state: "succeeded",
      elapsedMs: 100,
      attempts: 1,
    });
  }
  plugin.flush();
  expect(out.text()).toMatch(
    /total\n( +100ms {2}Step\n){10} +200ms {2}\+2 shorter\n +550ms {2}between tasks\n/,
  );
});

/** Jobs in groups under parallel parents, each with steps, and dependencies on any earlier job. */
function randomPlan(seed, hasBounds) {
  let state = Math.imul(seed, 2654435761);
  const below = (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
  const lengths = {};
  const step = (title) => {
    // Far apart, so that two chains are as good as never equally long.
    lengths[title] = 1000 + below(1_000_000);
    return title;
  };
  const groups = Array.from({ length: 1 + below(3) }, (_, n) => ({
    title: below(2) ? `group ${n}` : undefined,
    concurrency: hasBounds ? 1 + below(3) : undefined,
  }));
  const jobs = Array.from({ length: 2 + below(9) }, (_, n) => ({
    group: below(groups.length),
    after: Array.from({ length: n && below(3) }, () => below(n)),
    isLocked: hasBounds && below(3) === 0,
    isParallel: below(2) === 0,
    steps: Array.from({ length: 1 + below(3) }, (_, each) => step(`step ${n}.${each}`)),
  }));
  return { groups, jobs, lengths, first: step("first"), last: step("last") };
}

const runOf =
  (plan, lengths) =>
  async ({ wrap, group }) => {
    const step = (title) => wrap(title, takes(lengths[title]));
    const lock = limit({ concurrency: 1 });
    await step(plan.first);
    const groups = plan.groups.map((options) => group(options));
    const started = [];
    for (const { group: index, after, isLocked, isParallel, steps } of plan.jobs) {
      const body = async () => {
        if (isParallel) await Promise.all(steps.map(step));
        else for (const title of steps) await step(title);
      };
      started.push(
        groups[index].go("job", body, {
          after: after.map((n) => started[n]),
          limit: isLocked ? lock : undefined,
        }),
      );
    }
    for (const each of groups) await each.wait();
    await step(plan.last);
  };

const seeds = Array.from(
  { length: Number(process.env.RUNS ?? 25) },
  (_, n) => Number(process.env.SEED ?? 1) + n,
);

test.each([false, true])(
  "in random runs, its steps are whole tasks that add up to the run; bounds: %s",
  async (hasBounds) => {
    for (const seed of seeds) {
      const plan = randomPlan(seed, hasBounds);
      const { total, path } = await measured(runOf(plan, plan.lengths));
      // No time is left with a parent or a wait: at each moment the path is in a step that was at work.
      expect(path, `seed ${seed}`).toEqual(
        Object.fromEntries(Object.keys(path).map((title) => [title, plan.lengths[title]])),
      );
      expect(
        Object.values(path).reduce((a, b) => a + b),
        `seed ${seed}`,
      ).toBe(total);
    }
  },
);

test("in random runs with no bounds, only shortening a task on the path shortens the run", async () => {
  for (const seed of seeds) {
    const plan = randomPlan(seed, false);
    const { total, path } = await measured(runOf(plan, plan.lengths));
    const changed = (change) =>
      Object.fromEntries(Object.entries(plan.lengths).map(([title, ms]) => [title, change(title, ms)]));
    const offPath = await measured(
      runOf(
        plan,
        changed((title, ms) => (title in path ? ms : 1)),
      ),
    );
    const titles = Object.keys(path);
    const onPath = await measured(
      runOf(
        plan,
        changed((title, ms) => (title === titles[seed % titles.length] ? ms - 1 : ms)),
      ),
    );
    expect([offPath.total, onPath.total], `seed ${seed}`).toEqual([total, total - 1]);
  }
});

test("a wait for a dependency that is not listed is not taken for a wait for a slot", () => {
  const builder = new TimelineBuilder();
  const events = recording([
    [0, "start", 2, { title: "listed" }],
    [0, "queue", 3, { title: "job", after: [1, 2] }],
    [100, "finish", 2],
    [900, "start", 3],
    [1000, "finish", 3],
  ]);
  for (const line of events) builder.add(JSON.parse(line));
  expect(builder.build().tasks[1].waits).toEqual([{ from: 0, ms: 900, cause: "dependency" }]);
});
