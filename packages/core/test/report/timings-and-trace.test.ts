import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { tempFolder } from "../../../../test-support/processes.ts";
import { replay, timings, traceFile } from "../../src/report/index.ts";
import { recorder } from "../../src/testing/index.ts";
import { delay, emulator, rejection, sink, throws, useFakeClock } from "../support.ts";
import { reportedTo } from "./runs.ts";

useFakeClock();

const traceEvents = (path, phases = "Xi") =>
  JSON.parse(readFileSync(path, "utf8")).traceEvents.filter(({ ph }) => phases.includes(ph));
const seconds = (microseconds) => Math.round(microseconds / 1000) / 1000;

/** Install, then Web beside Lint, then Deploy after Web. Lint fails. */
async function build(plugin) {
  const { wrap, group } = reportedTo([plugin]);
  const done = rejection(
    wrap("Build", async (t) => {
      t.stage("Everything");
      await wrap("Install", () => delay(1000));
      const jobs = group();
      const web = jobs.go("Web", () => wrap("Bundle", () => delay(2000)));
      const lint = jobs.go("Lint", () => delay(1500).then(throws(new Error("2 problems"))));
      jobs.go("Deploy", (job) => job.fields({ region: "eu" }) ?? delay(1000), { after: [web] });
      jobs.go("Badge", () => {}, { after: [lint] });
      await jobs.wait();
    }),
  );
  await vi.advanceTimersByTimeAsync(4000);
  await done;
}

test("timings prints totals, the slowest, the critical path and a waterfall that fits", async () => {
  const term = emulator({ columns: 45, rows: 40 });
  await build(timings({ stream: term.stream }));
  expect(await term.lines()).toEqual([
    "",
    "Timings  4.0s  7 tasks: 4 succeeded, 2 failed, 1 skipped",
    "",
    "Slowest  not counting children",
    "    2.0s  Web › Bundle",
    "    1.5s  Lint",
    "    1.0s  Install",
    "    1.0s  Deploy",
    "",
    "Critical path  only these set the total",
    "    1.0s  Install",
    "    2.0s  Web › Bundle",
    "    1.0s  Deploy",
    "",
    "Waterfall  █ critical",
    "  ✗ Build        4.0s  █████████████████████",
    "    ✓ Install    1.0s  █████",
    "    ✓ Web        2.0s       ███████████",
    "      ✓ Bundle   2.0s       ███████████",
    "    ✗ Lint       1.5s       ░░░░░░░░",
    "    ✓ Deploy     1.0s                  █████",
  ]);
});

test("timings reports once for a top-level group, however large", async () => {
  const out = sink();
  const jobs = reportedTo([timings({ stream: out.stream })]).group({ concurrency: 1 });
  await jobs.map(Array(500).fill("job"), String, async () => {});
  expect(out.text().match(/Timings.*/g)).toEqual(["Timings  0ms  500 tasks: 500 succeeded"]);
  expect(out.lines().length).toBeLessThan(70);
});

test("traceFile writes slices that nest on each lane, and stays valid across roots", async () => {
  const path = join(tempFolder(), "out", "trace.json");
  const plugin = traceFile(path);
  const origin = Date.now() * 1000;
  await build(plugin);
  await reportedTo([plugin]).wrap("Später", () => {});
  const events = traceEvents(path);
  expect(
    events.map(({ name, ph, tid, ts, dur }) => [name, ph, tid, seconds(ts - origin), dur && seconds(dur)]),
  ).toEqual([
    ["Everything", "i", 1, 0, undefined],
    ["Install", "X", 1, 0, 1],
    ["Lint", "X", 2, 1, 1.5],
    ["Bundle", "X", 1, 1, 2],
    ["Web", "X", 1, 1, 2],
    ["Deploy", "X", 1, 3, 1],
    ["Build", "X", 1, 0, 4],
    ["Später", "X", 1, 4, 0],
  ]);
  expect(events[5].args).toEqual({ region: "eu", state: "succeeded", attempts: 1 });
});

test("traceFile names its lanes, and draws an arrow from the start of a dependency to that of its dependent", async () => {
  const path = join(tempFolder(), "trace.json");
  await build(traceFile(path));
  expect(traceEvents(path, "M").map(({ name, tid, args }) => [name, tid, args.name])).toEqual([
    ["process_name", 1, "Build"],
    ["thread_name", 1, "Main"],
    ["thread_name", 2, "Parallel 2"],
  ]);
  const slicesAt = ({ tid, ts }) =>
    traceEvents(path, "X").filter((slice) => slice.tid === tid && slice.ts === ts);
  expect(
    traceEvents(path, "sf").map((end) => [end.ph, end.id, ...slicesAt(end).map(({ name }) => name)]),
  ).toEqual([
    ["s", 1, "Web"],
    ["f", 1, "Deploy"],
  ]);
});

test("traceFile puts a parent outside a child of the same length, and siblings apart", async () => {
  const path = join(tempFolder(), "trace.json");
  const { wrap } = reportedTo([traceFile(path)]);
  await wrap("Parent", async () => {
    await wrap("First", () => {});
    await wrap("Second", () => wrap("Inner", () => {}));
  });
  const edges = traceEvents(path).flatMap(({ name, ts, dur }) => [
    [ts, `<${name}`],
    [ts + dur, `${name}>`],
  ]);
  expect(new Set(edges.map(([time]) => time)).size).toBe(8);
  expect(
    edges
      .sort(([a], [b]) => a - b)
      .map(([, edge]) => edge)
      .join(" "),
  ).toBe("<Parent <First First> <Second <Inner Inner> Second> Parent>");
});

test("traceFile keeps fields that share a name with its own arguments", async () => {
  const path = join(tempFolder(), "trace.json");
  const { wrap } = reportedTo([traceFile(path)]);
  await wrap("Ship", (t) => t.fields({ state: "CA", error: 0.5, attempts: "many" }));
  expect(traceEvents(path)[0].args).toEqual({
    ...{ "fields.state": "CA", "fields.error": 0.5, "fields.attempts": "many" },
    ...{ state: "succeeded", attempts: 1 },
  });
});

test.each([-3_600_000, -700, 700, 3_600_000])(
  "timings is the same wherever the clock steps by %i ms",
  async (step) => {
    const seen = recorder();
    await build(seen);
    const report = async (stepAt) => {
      const out = sink();
      const lines = seen.events.map((event, index) =>
        JSON.stringify({ tasklight: 1, ...event, time: event.time + (index >= stepAt ? step : 0) }),
      );
      await replay(lines, { mode: "quiet", signals: false, plugins: [timings({ stream: out.stream })] });
      return out.text();
    };
    const steady = await report(Infinity);
    expect(steady).toContain("Timings  4.0s");
    for (const stepAt of seen.events.keys()) expect(await report(stepAt), `at event ${stepAt}`).toBe(steady);
  },
);

test("timings leaves out a step back between top-level tasks", async () => {
  const out = sink();
  const lines = [1e7, 0].flatMap((time, id) => [
    { type: "start", id, time, title: "Step" },
    {
      type: "finish",
      id,
      time: time + 1000,
      title: "Step",
      state: "succeeded",
      elapsedMs: 1000,
      attempts: 1,
    },
  ]);
  const recording = lines.map((event) => JSON.stringify({ tasklight: 1, ...event }));
  await replay(recording, { mode: "quiet", signals: false, plugins: [timings({ stream: out.stream })] });
  expect(out.text()).toContain("Timings  2.0s");
});
