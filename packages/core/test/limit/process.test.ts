import { expect, test } from "vitest";
import { piped } from "../../../../test-support/processes.ts";
import { program } from "../support.ts";

const run = (body) => piped(program(body));

test("a task that waits for a rate or a pause keeps the process alive, and nothing else of a limit does", async () => {
  const { code, stdout } = await run(`const api = limit({ rate: { count: 1, per: 20 } });
    await main(() => group({ limit: api }).map([1, 2, 3], (t, n) => console.log(n)));
    api.pause(30);
    await wrap("paused", () => console.log(4), { limit: api });
    const slow = limit({ rate: { count: 1, per: 1e9 } });
    await wrap("only", () => {}, { limit: slow });
    await wrap("gives up", () => {}, { limit: slow, signal: AbortSignal.timeout(5) }).catch(() => {});
    slow.pause(1e9);`);
  expect([code, stdout]).toEqual([0, "1\n2\n3\n4\n"]);
});

test("on the real clock, no window holds more starts than the rate allows", async () => {
  const { stdout } = await run(`const api = limit({ rate: { count: 3, per: 7 } });
    const at = await group({ limit: api }).map(Array(90).keys(), () => performance.now());
    console.log(at.filter((time, index) => time - at[index - 3] < 7).length);`);
  expect(stdout).toBe("0\n");
});

test("a circle of locks is a stall that names them, and a bystander still runs", async () => {
  const { code, stdout, stderr } = await run(`
    const [db, cache] = ["the database", "the cache"].map((name) => limit({ name, concurrency: 1 }));
    const cross = (title, first, second) => wrap(title, () => sleep(1).then(() => wrap("inner", () => {}, { limit: second })), { limit: first });
    await main(() => Promise.all([cross("A", db, cache), cross("B", cache, db), wrap("C", () => console.log("ran"), { limit: db })]));`);
  expect([code, stdout]).toEqual([1, "ran\n"]);
  expect(stderr).toContain(
    '"B" holds the cache and waits for the database; "A" holds the database and waits for the cache',
  );
});

test("so is a holder that awaits a detached task which needs its lock", async () => {
  const { code, stderr } = await run(`const lock = limit({ concurrency: 1 });
    await main(() => wrap("A", () => wrap("B", () => {}, { limit: lock, detached: true }), { limit: lock }));`);
  expect([code, stderr]).toEqual([
    1,
    expect.stringContaining('"A" holds a lock and waits for "B", which needs a lock'),
  ]);
});

test.each([
  ["(t) => new Promise((resolve) => t.signal.addEventListener('abort', resolve))", /B: done/],
  ["lost", /"B" stalled: it waits for a lock, held by "A", whose function never ended/],
])("a holder that stalls in %s fails first", async (body, then) => {
  const { stderr } = await run(`const lock = limit({ concurrency: 1 });
    await Promise.allSettled([wrap("A", ${body}, { limit: lock }), wrap("B", () => {}, { limit: lock })]);`);
  expect(stderr).toContain('"A" stalled');
  expect(stderr).toMatch(then);
});

test("Ctrl-C ends the waiting, and starts nothing", async () => {
  const { signal, stdout } = await run(`const jobs = group({ limit: limit({ concurrency: 1 }) });
    jobs.map([1, 2, 3], (t, n) => console.log(n) ?? forever(t));
    process.kill(process.pid, "SIGINT");`);
  expect([signal, stdout]).toEqual(["SIGINT", "1\n"]);
});
