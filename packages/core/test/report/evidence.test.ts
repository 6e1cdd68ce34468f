import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { tempFolder } from "../../../../test-support/processes.ts";
import { service } from "../../src/index.ts";
import { htmlReport, stepSummary, timings, traceFile } from "../../src/report/index.ts";
import { delay, sink, throws, untilAborted, useFakeClock } from "../support.ts";
import { reportedTo, resumedBatch } from "./runs.ts";

useFakeClock();

/** Every report of `work`, which is a recording or a function of a runner. */
async function reportsOf(work) {
  const [page, summary, trace] = ["report.html", "summary.md", "trace.json"].map((name) =>
    join(tempFolder(), name),
  );
  vi.stubEnv("GITHUB_STEP_SUMMARY", summary);
  const out = sink();
  const plugins = [htmlReport(page), stepSummary(), timings({ stream: out.stream })];
  if (typeof work === "function")
    await Promise.all([
      work(reportedTo([...plugins, traceFile(trace)])).catch(() => {}),
      vi.advanceTimersByTimeAsync(60_000),
    ]);
  else {
    for (const event of work.map((line) => JSON.parse(line)))
      for (const plugin of plugins) plugin.handle(event);
    for (const plugin of plugins) plugin.flush();
  }
  const data = JSON.parse(/id="run">(.*)<\/script>/.exec(readFileSync(page, "utf8"))[1]);
  return {
    data,
    evidence: data.tasks.flatMap(({ title, evidence }) => (evidence ? `${title}: ${evidence}` : [])),
    summary: readFileSync(summary, "utf8"),
    trace: () => JSON.parse(readFileSync(trace, "utf8")).traceEvents,
    timings: out.text(),
    section: (title) =>
      out
        .text()
        .split("\n\n")
        .find((text) => text.startsWith(title))
        ?.trimEnd()
        .split("\n")
        .slice(1),
  };
}

const hangs = (line) => (t) => {
  t.log(line);
  t.progress(4250, 50_000, { unit: "rows" });
  return untilAborted(t.signal);
};

const database = async (t) => {
  await delay(1000);
  t.log("ready");
  t.log("out of connections");
  await untilAborted(t.signal);
};

test("a time-out names the step that hung, with its last lines and how far it got", async () => {
  const { evidence, summary, section } = await reportsOf(({ wrap }) =>
    wrap("Deploy", () => wrap("Database", () => wrap("Migrate", hangs("waiting for a lock"))), {
      timeout: 5000,
    }),
  );
  expect(evidence).toEqual(["Migrate: hung"]);
  expect(summary).toMatch(/Migrate<.*was still running<br>at 4,250\/50,000 rows<pre>waiting for a lock</);
  expect(section("Stopped")).toEqual([
    "  ⊘ Database › Migrate  was still running, at 4,250/50,000 rows",
    "    │ waiting for a lock",
  ]);
});

test("a step that a sibling's failure canceled shows how far it got, but no lines", async () => {
  const { evidence, summary, timings } = await reportsOf(({ group }) => {
    const jobs = group({ failFast: true });
    jobs.go("Migrate", hangs("innocent"));
    jobs.go("Lint", () => delay(100).then(throws("no")));
    return jobs.wait();
  });
  expect(evidence).toEqual([]);
  for (const text of [summary, timings]) {
    expect(text).toContain("at 4,250/50,000 rows");
    expect(text).not.toContain("innocent");
  }
});

test("a step that hung in an attempt that a retry made good explains nothing", async () => {
  const migrate = vi.fn().mockImplementationOnce(hangs("waiting"));
  const { evidence, section } = await reportsOf(({ wrap }) =>
    wrap("Deploy", () => wrap("Migrate", migrate), { timeout: 5000, retry: 1 }),
  );
  expect([evidence, section("Stopped")]).toEqual([[], undefined]);
});

test.each([false, true])(
  "a service's last lines stay when its user fails; stopped first: %s",
  async (stopsFirst) => {
    const { evidence, summary, section } = await reportsOf(({ wrap }) =>
      wrap("Test", async () => {
        const { stop } = await service("Database", database, { ready: /ready/ });
        if (stopsFirst) await stop();
        throw new Error("500");
      }),
    );
    expect(evidence).toEqual(["Database: service"]);
    expect(summary).toMatch(/Database<.*<pre>ready<br>out of connections</);
    expect(section("Stopped").at(-1)).toBe("    │ out of connections");
  },
);

test("a service counts until it is ready, and so do the tasks inside it", async () => {
  const { section, summary, evidence, trace } = await reportsOf(({ wrap }) =>
    wrap("End to end", async () => {
      const serve = (t) => Promise.all([database(t), wrap("Watch", ({ signal }) => untilAborted(signal))]);
      await service("Database", serve, { ready: /ready/ });
      await wrap("Migrate", () => delay(2000));
      await wrap("Test", () => delay(6000));
    }),
  );
  const steps = ["    1.0s  Database › Watch", "    2.0s  Migrate", "    6.0s  Test"];
  expect(section("Critical path")).toEqual(steps);
  expect(section("Slowest")).toEqual(steps.toReversed());
  expect([evidence, summary.includes("out of connections")]).toEqual([[], false]);
  const laneOf = (title) =>
    trace().find(
      ({ ph, tid, name }) =>
        ph === "M" && name === "thread_name" && tid === trace().find((each) => each.name === title).tid,
    );
  expect(["Database", "Test"].map((title) => laneOf(title).args.name)).toEqual(["Service 1", "Main"]);
});

test("tasks that an earlier run did are counted apart, and leave the room to those that ran", async () => {
  const { data, summary, timings, section } = await reportsOf(resumedBatch(60_010));
  expect(data.totals).toEqual({ succeeded: 2, resumed: 60_010 });
  expect(timings).toContain("1.0s  60,012 tasks: 2 succeeded, 60,010 done in an earlier run");
  expect(section("Slowest")).toEqual(["    1.0s  last item"]);
  expect(summary.match(/<tr><td>.*?</g)).toHaveLength(3);
});

test("a parent that fails with the error of a job that was allowed to fail has it as its own", async () => {
  const { data } = await reportsOf(({ wrap, group }) =>
    wrap("Build", () => group().go("Bench", throws("slow"), { allowFailure: true })),
  );
  expect(data).toMatchObject({
    totals: { failed: 1, allowed: 1 },
    tasks: [{ error: "slow" }, { error: "slow" }],
  });
});

test("failures beyond those that are listed are counted as handled if they were", async () => {
  const finish = { state: "failed", elapsedMs: 0, attempts: 1 };
  const out = sink();
  const plugin = timings({ stream: out.stream });
  plugin.handle({ type: "start", id: 0, time: 0, title: "Crawl" });
  for (let id = 1; id <= 66_000; id++) {
    plugin.handle({ type: "start", id, time: 0, title: "page", parentId: 0 });
    plugin.handle({ type: "finish", id, time: 0, title: "page", ...finish });
  }
  plugin.handle({ type: "finish", id: 0, time: 0, title: "Crawl", ...finish, state: "succeeded" });
  plugin.flush();
  expect(out.text()).toContain("66,001 tasks: 1 succeeded, 66,000 with a handled error");
});
