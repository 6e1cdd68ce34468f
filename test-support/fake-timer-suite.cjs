// The same tests for Jest, Vitest and node:test. Each runner passes its `test`, and the controls of its fake timers.
const assert = require("node:assert");

const MINUTE = 60_000;
/** From before any timer is faked. */
const realTurn = setImmediate;

module.exports = ({ test, install, advance, uninstall }, { group, limit, service, wrap }) => {
  const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const untilAborted = (t) => new Promise((resolve) => t.signal.addEventListener("abort", resolve));

  const faked = (name, body) =>
    test(name, async () => {
      install();
      try {
        await body();
      } finally {
        uninstall();
      }
    });

  /** Lets minutes pass until `work` has settled. A real timer would not fire in the meantime. */
  async function outcomeOf(work) {
    const began = Date.now();
    let outcome;
    Promise.allSettled([work]).then(([settled]) => {
      outcome = settled;
    });
    for (let step = 0; step < 300 && !outcome; step++) {
      await new Promise((resolve) => realTurn(resolve));
      if (!outcome) await advance(MINUTE);
    }
    assert.ok(outcome, "It did not settle");
    return { ...outcome, minutes: (Date.now() - began) / MINUTE };
  }

  faked("a group ends though the clock never moves", async () => {
    const numbers = Array.from({ length: 200 }, (_, index) => index);
    const doubled = await group({ concurrency: 2 }).map(numbers, String, (_t, n) => 2 * n);
    assert.equal(doubled.at(-1), 398);
    const jobs = group({ title: "Build" });
    const first = jobs.go("First", () => 1);
    const second = jobs.go("Second", () => 2, { after: [first] });
    await jobs.wait();
    assert.equal(await second, 2);
  });

  faked("jobs take their turns", async () => {
    const run = group({ concurrency: 1 }).map([1, 2, 3], String, (_t, n) => sleep(10 * MINUTE).then(() => n));
    const { value, minutes } = await outcomeOf(run);
    assert.deepEqual([value.join(), minutes >= 30], ["1,2,3", true]);
  });

  faked("a retry waits for its delay", async () => {
    let attempts = 0;
    const flaky = () => (++attempts < 3 ? Promise.reject(new Error("not yet")) : "done");
    const { value, minutes } = await outcomeOf(
      wrap("Fetch", flaky, { retry: { times: 2, delay: 20 * MINUTE } }),
    );
    assert.deepEqual([value, attempts, minutes >= 40], ["done", 3, true]);
  });

  faked("a time-out fires on time, with nothing but the runner's own call", async () => {
    let signal;
    const hang = (t) => {
      signal = t.signal;
      return untilAborted(t);
    };
    const failure = wrap("Hang", hang, { timeout: 5000 }).catch((error) => error);
    await advance(4999);
    assert.equal(signal.aborted, false);
    await advance(1);
    assert.equal((await failure).name, "TimeoutError");
  });

  faked("a function that ignores its time-out is given up", async () => {
    const { reason } = await outcomeOf(wrap("Deaf", () => sleep(1000 * MINUTE), { timeout: MINUTE }));
    assert.equal(reason.name, "TimeoutError");
  });

  faked("a service becomes ready by a line or by a check, and is stopped", async () => {
    const steps = [];
    const serve = async (t) => {
      await sleep(MINUTE);
      steps.push("up");
      t.log("listening");
      await untilAborted(t);
      steps.push("down");
    };
    const run = wrap("Test", async () => {
      await service("API", serve, { ready: /listening/, timeout: 60 * MINUTE });
      await service("Database", serve, { ready: () => steps.length === 2, timeout: 60 * MINUTE });
      steps.push("test");
    });
    assert.equal((await outcomeOf(run)).status, "fulfilled");
    assert.equal(steps.join(), "up,up,test,down,down");
  });

  faked("a service that is never ready times out", async () => {
    const run = wrap("Test", () => service("API", untilAborted, { ready: /never/, timeout: 10 * MINUTE }));
    const { reason, minutes } = await outcomeOf(run);
    assert.deepEqual([reason.name, minutes >= 10], ["TimeoutError", true]);
  });

  faked("a limit keeps to its rate and its pause", async () => {
    const api = limit({ rate: { count: 1, per: 10 * MINUTE } });
    const began = Date.now();
    api.pause(20 * MINUTE);
    const run = group({ limit: api }).map([1, 2, 3], String, () => (Date.now() - began) / MINUTE);
    const [first, second, third] = (await outcomeOf(run)).value;
    assert.deepEqual([first >= 20, second - first >= 10, third - second >= 10], [true, true, true]);
  });

  faked("a lock is handed on though the clock never moves", async () => {
    const lock = limit({ concurrency: 1 });
    const results = await Promise.all([1, 2, 3].map((n) => wrap("Write", async () => n, { limit: lock })));
    assert.equal(results.join(), "1,2,3");
  });
};
