import { describe, expect, test, vi } from "vitest";
import { createRunner, service } from "../../src/index.ts";
import {
  delay,
  emulator,
  inPipe,
  onTerminal,
  rejection,
  sink,
  steady,
  throws,
  untilAborted,
  useFakeClock,
} from "../support.ts";

useFakeClock();

/** A runner on a terminal of 24 rows, with a log file. */
function watched(mode, options = {}) {
  const [term, log] = [emulator({ columns: 120 }), sink()];
  const runner = createRunner({
    mode,
    stream: term.stream,
    logFile: log.stream,
    signals: false,
    ci: false,
    ...options,
  });
  const lastScreen = async () => steady((await term.screen()).join("\n"));
  return { ...runner, term, log, lastScreen };
}

async function failure(promise, ms = 0) {
  const error = rejection(promise);
  await vi.advanceTimersByTimeAsync(ms);
  return error;
}

const hang = (line) => (t) => t.log(line) ?? untilAborted(t.signal);
/** Enough to push whatever came before it off the screen, in every mode. */
const noise = async ({ wrap }) => {
  for (let n = 0; n < 40; n++) await wrap(`suite ${n}`, (t) => t.warn("slow"));
};

describe.each(["tty", "verbose", "plain", "brief"])("the last screen in %s mode", (mode) => {
  test.each([false, true])(
    "has the step that hung, and its last line (scrolled away: %s)",
    async (isNoisy) => {
      const runner = watched(mode);
      const { wrap } = runner;
      const steps = () =>
        Promise.all([
          wrap("Test", () => wrap("Database", hang("running db.test.js"))),
          isNoisy && noise(runner),
        ]);
      await failure(wrap("Pipeline", steps, { timeout: 600 }), 600);
      expect(await runner.lastScreen()).toMatch(/⊘ .*Database/);
      expect(await runner.lastScreen()).toContain("running db.test.js");
      expect(runner.log.text()).toMatch(/Database: running db\.test\.js[\s\S]*Database: canceled/);
    },
  );

  test.each([
    ["is still running", false, false],
    ["was stopped just before", true, false],
    ["has scrolled away", true, true],
  ])("has the last lines of a service that %s when its user fails", async (_name, isStopped, isNoisy) => {
    const runner = watched(mode);
    const tests = async () => {
      const api = await service("API", hang("up\nTypeError in the handler"), { ready: /up/ });
      if (isStopped) await api.stop();
      if (isNoisy) await noise(runner);
      throw new Error("expected 200");
    };
    await failure(runner.wrap("Tests", tests));
    expect(await runner.lastScreen()).toContain("TypeError in the handler");
    expect(await runner.lastScreen()).toContain("expected 200");
  });

  test("says why a long run was stopped", async () => {
    const runner = watched(mode);
    const deadline = new AbortController();
    const steps = () => noise(runner).then(() => runner.wrap("Upload", hang("PUT /a")));
    const done = rejection(runner.wrap("Release", steps, { signal: deadline.signal }));
    await vi.advanceTimersByTimeAsync(100);
    deadline.abort(new DOMException("Out of time", "TimeoutError"));
    await done;
    expect(await runner.lastScreen()).toMatch(/⊘ Release.* canceled.*: Out of time/);
    expect(await runner.lastScreen()).toContain("PUT /a");
  });

  test("says how far a failed task had got", async () => {
    const { wrap, lastScreen, log } = watched(mode);
    await failure(wrap("Migrate", (t) => t.progress(4250, 50_000, { unit: "rows" }) ?? throws("lost")()));
    for (const text of [await lastScreen(), log.text()])
      expect(text).toMatch(/✗ Migrate.* at 4,250\/50,000 rows/);
  });

  test("has a failure that a longer top-level task pushed away", async () => {
    const runner = watched(mode);
    const { wrap } = runner;
    await Promise.allSettled([wrap("Lint", throws("3 problems")), wrap("Test", () => noise(runner))]);
    expect(await runner.lastScreen()).toMatch(/\n1 task failed\n✗ Lint\n {2}3 problems$/);
  });

  test("has the error of a child that was shown elsewhere", async () => {
    const { wrap, lastScreen } = watched(mode);
    await failure(wrap("Parent", () => wrap("Child", throws("the cause"), { stream: sink().stream })));
    expect(await lastScreen()).toContain("the cause");
  });

  test.each([false, true])("has canceled steps in their order (under a parent: %s)", async (hasParent) => {
    const { wrap, group, lastScreen, log } = watched(mode);
    const controller = new AbortController();
    const steps = () => {
      const jobs = group({ concurrency: 1, signal: controller.signal });
      jobs.go("First", (t) => t.defer(() => delay(100)) ?? untilAborted(t.signal));
      for (const title of ["Second", "Third"]) jobs.go(title, () => {});
      return jobs.wait();
    };
    const done = rejection(hasParent ? wrap("All", steps) : steps());
    controller.abort();
    await vi.advanceTimersByTimeAsync(100);
    await done;
    const order = (text) => text.match(/(?<=⊘ (All › )?)(First|Second|Third)/g);
    const all = ["First", "Second", "Third"];
    expect(order(await lastScreen())).toEqual(mode === "brief" && hasParent ? null : all);
    expect(order(log.text())).toEqual(all);
  });
});

describe.each(["tty", "brief"])("no log lines are shown in %s mode", (mode) => {
  test("of a job that was canceled because its sibling failed", async () => {
    const { group, term } = watched(mode, { recap: true });
    const jobs = group({ title: "All", failFast: true });
    jobs.go("Slow", hang("innocent"));
    jobs.go("Bad", () => delay(10).then(throws("no")));
    await failure(jobs.wait(), 10);
    expect(await term.text()).toContain("1 canceled");
    expect(await term.text()).not.toContain("innocent");
  });

  test("of a service whose user succeeds", async () => {
    const { wrap, term } = watched(mode, { recap: true });
    await wrap("Tests", () => service("API", hang("up\nchatter"), { ready: /up/ }));
    expect(await term.text()).toContain("✓ Tests");
    expect(await term.text()).not.toContain("chatter");
  });
});

test("the recap names the step that hung, not the tasks that waited for it", async () => {
  const { wrap, text } = inPipe({ recap: true });
  const database = (t) => t.stage("Seed") ?? t.progress(0.4) ?? hang("inserting users")(t);
  await failure(
    wrap("Pipeline", () => wrap("Test", () => wrap("Database", database)), { timeout: 600 }),
    600,
  );
  expect(text().split("\n\n")[1].trimEnd().split("\n")).toEqual([
    "1 task failed",
    "✗ Pipeline",
    expect.stringContaining("600ms"),
    "⊘ Pipeline › Test › Database  was still running  during Seed  at 40%",
    "  │ inserting users",
  ]);
});

test("a canceled task says how far it got, and a retry starts again from nothing", async () => {
  const { start, wrap, shown } = onTerminal({}, { summary: false });
  const task = start("Upload");
  task.progress(0.52);
  task.cancel();
  let attempts = 0;
  const again = (t) => {
    if (attempts++ === 0) t.progress(0.9);
    throw new Error("no");
  };
  await failure(wrap("Again", again, { retry: 1 }), 5000);
  expect(await shown()).toEqual(["⊘ Upload  canceled  at 52%", "✗ Again  attempt 2/2", "  no"]);
});
