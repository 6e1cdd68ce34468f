import { describe, expect, test } from "vitest";
import { piped } from "../../../../test-support/processes.ts";
import { program, runScript as run } from "../support.ts";

describe("when the event loop runs empty", () => {
  test("the innermost waiting task fails, rollbacks run, and the status is 1", async () => {
    const { code, stdout, stderr } = await run(`main(() => wrap("Release", (t) => {
      t.rollback(() => console.log("undone"));
      return wrap("Upload", lost);
    }));`);
    expect([code, stdout, stderr.match(/".*" stalled/g)]).toEqual([1, "undone\n", ['"Upload" stalled']]);
  });

  test("a program that catches the error decides for itself", async () => {
    expect(
      await run(`await wrap("A", lost, { retry: Infinity }).catch(({ name }) => console.log(name));`),
    ).toMatchObject({
      code: 0,
      stdout: "StalledError\n",
    });
  });

  test.each([
    `wrap("A", lost);`,
    `main(lost);`,
    `group().go("A", lost);`,
    `await wrap("Parent", () => void wrap("A", lost));`,
    `await wrap("Parent", () => void group({ title: "Jobs" }).go("A", lost));`,
    `wrap("A", (t) => t.fail("no"), { retry: { times: 1, when: lost } });`,
    `group().map((async function* () { await lost(); })(), String, () => {});`,
  ])("the status is not 0 though nothing awaits it: %s", async (source) => {
    expect((await run(source)).code).toBe(1);
  });

  test("a clean-up that stalls fails its task, and the next one runs", async () => {
    const { stdout, stderr } = await run(
      `await wrap("A", (t) => { t.defer(() => console.log("next")); t.defer(lost); });`,
    );
    expect([stdout, stderr]).toEqual(["next\n", expect.stringContaining('A: A clean-up of "A" stalled')]);
  });

  test.each([
    `start("Open");`,
    `await wrap("Parent", () => void start("Open"));`,
    `await wrap("A", () => new Promise((resolve) => process.once("beforeExit", () => setTimeout(resolve, 5))));`,
  ])("there is no stall in: %s", async (source) => {
    expect(await run(source)).toMatchObject({ code: 0, stderr: expect.not.stringContaining("stalled") });
  });

  const sharing = (options) => `let open; const opened = new Promise((resolve) => { open = resolve; });
    const jobs = group({ concurrency: 1, ${options} });
    jobs.go("first", () => opened);
    jobs.go("second", () => open(console.log("second ran")));
    await main(() => jobs.wait());`;

  test("a queued job that may hold the key is started", async () => {
    expect(await run(sharing(""))).toMatchObject({ code: 0, stdout: "second ran\n" });
  });

  test("but not under failFast", async () => {
    expect(await run(sharing("failFast: true"))).toMatchObject({
      code: 1,
      stdout: "",
      stderr: expect.stringContaining('"first" stalled'),
    });
  });
});

describe("under main", () => {
  test.each([`setTimeout(() => { throw new Error("stray"); })`, `Promise.reject(new Error("stray"))`])(
    "%s cancels the tasks, runs their clean-ups, is printed once, and gives 1",
    async (fault) => {
      const { code, stdout, stderr } = await run(`await main(() => main(async () => {
      setInterval(() => {}, 1000);
      await wrap("Deploy", (t) => {
        t.rollback(() => wrap("Undo", () => sleep(5)));
        ${fault};
        return forever(t);
      }).catch(() => {});
      console.log("went on");
    }));`);
      expect([code, stdout, stderr.split("\n").slice(-4)]).toEqual([
        1,
        "",
        ["✓ Deploy › Undo: done", "⊘ Deploy: canceled: Stopped by an uncaught error", "✗ stray", ""],
      ]);
    },
  );

  test("with no task running, it still ends the process", async () => {
    expect(await run(`await main(() => (Promise.reject(new Error("stray")), forever()));`)).toMatchObject({
      code: 1,
      stderr: "✗ stray\n",
    });
  });

  test("a program's own listener decides for itself", async () => {
    const { code, stdout } = await run(`await main(() => wrap("A", () => new Promise((resolve) => {
      process.on("uncaughtException", resolve);
      Promise.reject(new Error("stray"));
    }))); console.log(process.listenerCount("uncaughtException"));`);
    expect([code, stdout]).toEqual([0, "1\n"]);
  });
});

test("a failed top-level job that nothing awaits is pointed out at exit, and the status is 1", async () => {
  const failing = `const jobs = group(); const job = jobs.go("lint", () => Promise.reject(new Error("bad")));`;
  expect(await run(failing)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/nothing handled the failure of "lint": bad\n$/),
  });
  for (const heard of ["await job.catch(() => {})", "await sleep(1); await jobs.wait().catch(() => {})"])
    expect(await run(failing + heard)).toMatchObject({
      code: 0,
      stderr: expect.not.stringContaining("nothing handled"),
    });
});

test("an error's stack keeps the async callers of nested wraps", async () => {
  const { stdout } = await run(`
    async function build() { await wrap("Inner", async () => { await sleep(1); throw new Error("x"); }); }
    async function release() { await wrap("Outer", async () => { await build(); }); }
    await release().catch(({ stack }) => console.log(stack));`);
  expect(stdout).toMatch(/async build.*async release/s);
});

test("text that is kept does not hold the string that it was cut from", async () => {
  const { stdout } = await piped([
    "--expose-gc",
    ...program(`const head = (i) => Buffer.alloc(2 ** 19, "the header of file " + i + "\\n").toString().slice(0, 20);
      const jobs = group({ mode: "quiet" });
      for (let i = 0; i < 100; i++) jobs.go(head(i), (t) => { t.log(head(i)); t.fields({ head: head(i) }); t.hint(head(i)); });
      await jobs.wait();
      gc();
      console.log(process.memoryUsage().heapUsed / 2 ** 20, jobs.results().length);`),
  ]);
  expect(Number.parseFloat(stdout)).toBeLessThan(25);
});

test("at a stall, a queued job that is awaited by name starts before the others", async () => {
  const { stdout } = await run(`let resolve;
    const promise = new Promise((open) => { resolve = open; });
    const jobs = group({ concurrency: 1 });
    jobs.go("first", () => promise);
    jobs.go("second", () => console.log("second"));
    await Promise.all([jobs.wait(), jobs.go("key", () => resolve(console.log("key")))]);`);
  expect(stdout).toBe("key\nsecond\n");
});

test("a source that waits for a job which stalls is not blamed for it", async () => {
  const { stdout } = await run(`const jobs = group();
    async function* items() { yield 1; await jobs.go("page", lost, { allowFailure: true }).catch(() => {}); yield 2; }
    console.log(await jobs.map(items(), (t, n) => n));`);
  expect(stdout).toBe("[ 1, 2 ]\n");
});

test("a program that carries on from beforeExit by a handle that it had already has not stalled", async () => {
  const { code, stdout } = await run(`const { spawn } = await import("node:child_process");
    const { stdin, stdout } = spawn("cat", { stdio: ["pipe", "pipe", "ignore"] }).on("spawn", function () { this.unref(); });
    stdin.unref();
    await wrap("A", async () => {
      const echo = async () => { await null; await new Promise(process.nextTick); await new Promise(process.nextTick); stdout.ref(); setTimeout(() => stdin.write("x"), 20).unref(); };
      for (let i = 0; i < 4; i++) {
        stdout.unref();
        process.once("beforeExit", echo);
        await new Promise((resolve) => stdout.once("data", resolve));
      }
    });
    stdin.end();
    console.log("end");`);
  expect([code, stdout]).toEqual([0, "end\n"]);
});

test.each([
  ["a deep tree", "depth < 3 ? 4 : 0", 85],
  ["a few jobs that await many", "[7, 40, 0][depth]", 288],
])(
  "a crawl of %s keeps its slots busy, within the bound and under time-outs",
  async (_name, width, count) => {
    const { stdout } = await run(`const crawl = group({ concurrency: 8, timeout: 60_000, mode: "quiet" });
    let running = 0, peak = 0, beside = 0, count = 0;
    async function visit(t, depth) {
      peak = Math.max(peak, ++running); beside += running; count++;
      await sleep(5);
      running--;
      await crawl.map(Array(${width}).fill(depth + 1), visit);
    }
    await crawl.map([0], visit);
    console.log(count, peak, beside / count > 3);`);
    expect(stdout).toBe(`${count} 8 true\n`);
  },
);

test("where the loop never runs empty, jobs that wait for each other get one warning after the grace", async () => {
  const { stdout } = await run(`const server = setInterval(() => {}, 1000);
    const onWarn = (text) => console.log(text) ?? setTimeout(clearInterval, 60, server);
    const jobs = group({ concurrency: 2, grace: 30, onWarn });
    await jobs.map(["A", "B"], (t, name) => sleep(1).then(() => jobs.go("For " + name, () => console.log("ran"))));`);
  expect(stdout).toMatch(
    /^Tasks wait for each other: "A" holds a slot and waits for "For A", which needs a slot\..*Use after.*\nran\nran\n$/,
  );
});

test("of a job that hangs and one that awaits it, only the first is blamed", async () => {
  const { stdout } = await run(`const jobs = group();
    const hung = jobs.go("Hung", lost);
    console.log(await jobs.go("Waiting", async () => await hung.catch(({ name }) => name)));`);
  expect(stdout).toBe("StalledError\n");
});
