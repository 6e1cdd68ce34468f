import { expect, test } from "vitest";
import { resumable } from "../../src/resume/index.ts";
import { gate, rejection } from "../support.ts";
import { filesIn, project, stop } from "./support.ts";

test.each([{ title: "Migrations" }, {}])(
  "runs that share the group %j each have their own steps",
  async (options) => {
    const { group, folder } = project();
    const migrated = [];
    async function both(end) {
      const jobs = group({ ...options, concurrency: 1 });
      const migrate = (id) => jobs.go(id, () => migrated.push(id), { key: "schema" }).then(end);
      await Promise.allSettled(["eu", "us"].map((id) => resumable(id, () => migrate(id), { folder })));
      await jobs.wait();
    }
    await both(stop);
    expect(filesIn(folder, ".record")).toHaveLength(2);
    await both(() => {});
    expect([migrated, filesIn(folder, "")]).toEqual([["eu", "us"], []]);
  },
);

test("a job that is added outside any run is in none, though a run opened the header", async () => {
  const { run, group } = project();
  const [jobs, opened, done] = [group({ title: "Shared" }), gate(), gate()];
  const running = run(() =>
    jobs
      .go("A", () => "inside", { key: "a" })
      .then(opened.open)
      .then(() => done),
  );
  await opened;
  expect(await jobs.go("A", () => "outside", { key: "a" })).toBe("outside");
  done.open();
  await Promise.all([running, jobs.wait()]);
});

test("the failure of one run's job does not keep the record of the run that opened the header", async () => {
  const { run, group, folder, record } = project();
  const jobs = group({ title: "Shared" });
  await run(async () => {
    await jobs.go("A", () => {}, { key: "a" });
    await rejection(resumable("other", () => jobs.go("B", stop), { folder }));
    await rejection(jobs.wait());
  });
  expect(record()).toBeUndefined();
});

test("a rollback erases the jobs that its task added to a group made elsewhere, and no others", async () => {
  const { failedRun, wrap, group, step } = project();
  const jobs = group();
  await failedRun(async () => {
    await wrap("Build", () => jobs.go("A", () => {}, { key: "a" }));
    await wrap("Deploy", async (t) => {
      t.rollback(() => {});
      await jobs.go("B", () => {}, { key: "b" });
      stop();
    });
  });
  expect(await failedRun(() => step("a").then(() => step("b")))).toEqual(["b"]);
});

test("such a job is not recorded if it ends after the rollback", async () => {
  const { failedRun, wrap, group, step } = project();
  const [jobs, rolledBack] = [group(), gate()];
  const deploy = (t) => {
    t.rollback(() => rolledBack.open());
    jobs.go("A", () => rolledBack, { key: "a" });
    stop();
  };
  await failedRun(() => rejection(wrap("Deploy", deploy)).then(() => jobs.wait()));
  expect(await failedRun(() => step("a"))).toEqual(["a"]);
});

test("a step that adds a job without awaiting it is recorded only if that job succeeds", async () => {
  const { failedRun, group, notices } = project();
  const visited = [];
  const links = { home: ["good", "news"], good: ["leaf"], news: ["bad"] };
  const crawl = (broken) => () => {
    const pages = group({ concurrency: 1 });
    const visit = (page) => () => {
      if (page === broken) stop();
      visited.push(page);
      for (const link of links[page] ?? []) pages.go(link, visit(link), { key: link });
    };
    pages.go("home", visit("home"), { key: "home" });
    return pages.wait().catch(stop);
  };
  await failedRun(crawl("bad"));
  expect(notices()).toContain("2 steps will run again");
  visited.length = 0;
  await failedRun(crawl());
  expect(visited).toEqual(["home", "news", "bad"]);
});
