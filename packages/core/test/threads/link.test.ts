import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { inPty, piped, script, tempFolder } from "../../../../test-support/processes.ts";
import { collector, pathsOf } from "../../../adapter-otel/test/support.ts";
import { createRunner, secret } from "../../src/index.ts";
import { link, linked } from "../../src/threads/index.ts";
import { recorded, rejection, sink } from "../support.ts";
import { moduleOf, Piscina, thread } from "./support.ts";

const logsOf = (seen, title) => seen.summaries.find((summary) => summary.title === title).logs;
const hasStarted = (seen, title) =>
  seen.events.some((event) => event.type === "start" && event.title === title);

describe("with a Worker", () => {
  test("its tasks are children of the linking task, and it prints nothing itself", async () => {
    const { wrap, seen } = recorded();
    const source = `say(await linked(workerData, async () => {
      currentTask().log("for the linking task");
      await wrap("Outer", (t) => wrap("Inner", (inner) => { inner.log("one"); inner.warn("odd"); t.fields({ n: 1 }); }));
      await group().map(["a", "b"], String, () => {});
      start("Left open");
      return 7;
    }));`;
    let other;
    const value = await wrap("Main", () => {
      other = thread(source, link());
      return other.next();
    });
    expect(value).toBe(7);
    expect(seen.tree().split("\n")).toEqual([
      "Main: succeeded",
      "  Outer: succeeded n=1",
      "    Inner: warned",
      "      warning: odd",
      "  a: succeeded",
      "  b: succeeded",
      "  Left open: succeeded",
    ]);
    expect([logsOf(seen, "Main"), logsOf(seen, "Inner")]).toEqual([["for the linking task"], ["one"]]);
    expect([await other.exited, other.stderr()]).toEqual([0, ""]);
  });

  test("a wait for a limit, a service and a step that a time-out stopped keep their facts", async () => {
    const { wrap, seen } = recorded();
    const source = `await linked(workerData, async () => {
      await service("Database", (t) => { t.log("listening"); return once(t.signal, "abort"); }, { ready: /listening/ });
      const lock = limit({ name: "the lock", concurrency: 1 });
      await Promise.all(["a", "b"].map((title) => wrap(title, () => new Promise(setImmediate), { limit: lock })));
      await wrap("Slow", () => wrap("Stuck", (t) => once(t.signal, "abort")), { timeout: 1 }).catch(() => {});
    });`;
    await wrap("Main", () => thread(source, link()).exited);
    const facts = [{ service: true }, { ready: "listening" }, { waitingFor: "the lock" }];
    for (const part of [...facts, { title: "Stuck", evidence: true }])
      expect(seen.events).toContainEqual(expect.objectContaining(part));
  });

  test("every line of a flood has arrived, in order, when the linking task ends", async () => {
    let count = 0;
    const onLog = (line) => {
      if (line === `line ${count}`) count++;
    };
    const { wrap } = createRunner({ mode: "quiet", signals: false, onLog });
    const source = `linked(workerData, () => wrap("Flood", (t) => {
      for (let i = 0; i < 10000; i++) t.log("line " + i);
      say("done");
    }));`;
    await wrap("Main", () => thread(source, link()).next());
    expect(count).toBe(10_000);
  });

  test("a flood does not deadlock with a linking thread that blocks until it is over", async () => {
    const { wrap, seen } = recorded();
    const done = new Int32Array(new SharedArrayBuffer(4));
    const source = `linked(workerData.token, async () => {
      say("up");
      await heard();
      await wrap("Flood", (t) => { for (let i = 0; i < 4000; i++) t.log("line " + i); });
      Atomics.store(workerData.done, 0, 1);
      Atomics.notify(workerData.done, 0);
    });`;
    await wrap("Main", async () => {
      const other = thread(source, { token: link(), done });
      await other.next();
      other.worker.postMessage("go");
      Atomics.wait(done, 0, 0);
    });
    expect(logsOf(seen, "Flood").at(-1)).toBe("line 3999");
  });

  test("the linking task waits for a call that outlasts its body", async () => {
    const { wrap, seen } = recorded();
    let other;
    const main = wrap("Main", () => {
      other = thread(`linked(workerData, () => wrap("Slow", () => { say("up"); return heard(); }));`, link());
      return other.next();
    });
    await expect.poll(() => seen.tree()).toBe("Main: running\n  Slow: running");
    other.worker.postMessage("go");
    await main;
    expect(seen.tree()).toBe("Main: succeeded\n  Slow: succeeded");
  });

  test("an error that comes back from the thread is printed once", async () => {
    const { stream, text } = sink();
    const { wrap } = createRunner({ stream, signals: false });
    const source = `await linked(workerData, () => wrap("Parse", () => { throw new RangeError("bad header"); }));`;
    const error = await rejection(wrap("Main", () => thread(source, link()).exited));
    expect(error).toMatchObject({ name: "RangeError", message: "bad header" });
    expect(text().match(/bad header/g)).toHaveLength(1);
  });

  test("one thread serves many links, and one link many threads", async () => {
    const { wrap, seen } = recorded();
    const source = `parentPort.on("message", ([token, title]) => linked(token, () => wrap(title, () => {})).then(say));`;
    const [one, two] = [thread(source), thread(source)];
    const ask = (other, token, title) => {
      other.worker.postMessage([token, title]);
      return other.next();
    };
    await wrap("A", async (a) => {
      const token = link();
      await wrap("B", async () => {
        await ask(one, link(), "b1");
        await ask(one, link(a), "a1");
        await ask(one, token, "a2");
        await ask(two, token, "a3");
      });
    });
    expect(seen.tree().replaceAll(": succeeded", "")).toBe("A\n  B\n    b1\n  a1\n  a2\n  a3");
  });

  test("a thread can link a thread of its own", async () => {
    const { wrap, seen } = recorded();
    const inner = moduleOf(`await linked(workerData, () => wrap("Inner", () => {}));`);
    const source = `await linked(workerData, () => wrap("Middle", () =>
      once(new Worker(new URL(${JSON.stringify(inner)}), { workerData: link() }), "exit")));`;
    await wrap("Main", () => thread(source, link()).exited);
    expect(seen.tree()).toBe("Main: succeeded\n  Middle: succeeded\n    Inner: succeeded");
  });

  test("a token works in the thread that made it", async () => {
    const { wrap, seen } = recorded();
    const plain = createRunner();
    await wrap("Main", () => linked(structuredClone(link()), () => plain.wrap("Here", () => {})));
    expect(seen.tree()).toBe("Main: succeeded\n  Here: succeeded");
  });
});

describe("with nothing to link to", () => {
  test("an ended task's token, one made outside any task, and undefined just run the function", async () => {
    const { wrap, seen } = recorded();
    for (const token of [await wrap("Over", () => link()), link(), undefined]) {
      const other = thread(`say(await linked(workerData, () => wrap("Alone", () => 1)));`, token);
      expect(await other.next()).toBe(1);
      await expect.poll(other.stderr).toContain("✓ Alone");
    }
    expect(seen.tree()).toBe("Over: succeeded");
  });

  test("bad input is named", () => {
    expect(() => link({})).toThrow(/Invalid task: expected a Task/);
    expect(() => linked(undefined)).toThrow(/Invalid argument to linked/);
    for (const token of [null, "x", JSON.parse(JSON.stringify(link()))])
      expect(() => linked(token, () => {})).toThrow(/Invalid token: expected what link\(\) gave/);
  });
});

describe("a cancel", () => {
  async function canceled(source, options = {}) {
    const { wrap, seen } = recorded(options);
    const controller = new AbortController();
    let other;
    const main = wrap(controller.signal, "Main", () => {
      other = thread(source, link());
      return new Promise((resolve) => controller.signal.addEventListener("abort", resolve));
    });
    await expect.poll(() => hasStarted(seen, "Work")).toBe(true);
    controller.abort(new Error("enough"));
    await rejection(main);
    return { seen, other };
  }

  test("reaches the thread's tasks with its reason, and their clean-ups are waited for", async () => {
    const { seen, other } = await canceled(`linked(workerData, () => wrap("Work", (t) => {
      t.defer(() => wrap("Tidy", () => new Promise((resolve) => setTimeout(resolve, 20))));
      return aborted(t);
    })).catch((error) => say(error.message));`);
    expect(seen.tree()).toBe("Main: canceled (enough)\n  Work: canceled\n    Tidy: succeeded");
    expect(await other.next()).toBe("enough");
  });

  test("reaches a busy loop that reports progress", async () => {
    const { seen, other } = await canceled(`linked(workerData, () => wrap("Work", (t) => {
      for (let i = 0; ; i++) { t.progress(i, undefined); t.signal.throwIfAborted(); }
    })).catch((error) => say(error.message));`);
    expect(await other.next()).toBe("enough");
    expect(seen.tree()).toBe("Main: canceled (enough)\n  Work: canceled");
  });

  test("gives up on a thread that stays blocked", async () => {
    const { seen } = await canceled(`linked(workerData, () => wrap("Work", () => { for (;;); }));`, {
      grace: 50,
    });
    expect(seen.tree()).toBe("Main: canceled (enough)\n  Work: canceled");
  });

  test("that came first keeps the function from being called", async () => {
    const { wrap } = recorded();
    const source = `linked(workerData, () => say("called")).catch((error) => say(error.name));`;
    let answer;
    const main = wrap(
      "Main",
      async (t) => {
        const token = link();
        t.cancel();
        answer = await thread(source, token).next();
      },
      { grace: 60_000 },
    );
    await rejection(main);
    expect(answer).toBe("AbortError");
  });
});

test("a token from another release is refused, with the step to take", () => {
  expect(() => linked({ ...link(), version: "0.0.1" }, () => {})).toThrow(/another release.*npm dedupe/);
});

describe("a failure in a thread", () => {
  const failing = `wrap("Parse", () => { throw new Error("bad header"); })`;
  const exitOf = (source) => thread(`process.on("unhandledRejection", () => {}); ${source}`, link()).exited;

  test.each([
    ["nothing awaits `linked`", `linked(workerData, () => ${failing});`],
    ["nothing awaits the task either", `linked(workerData, () => void ${failing});`],
  ])("fails the linking task if %s", async (_when, source) => {
    const { stream, text } = sink();
    const { wrap } = createRunner({ stream, signals: false });
    expect(await rejection(wrap("Main", () => exitOf(source)))).toMatchObject({ message: "bad header" });
    expect(text().match(/bad header/g)).toHaveLength(1);
  });

  test("does not if the thread catches it", async () => {
    const { wrap, seen } = recorded();
    await wrap("Main", () => exitOf(`(async () => linked(workerData, () => ${failing}))().catch(() => {});`));
    expect(seen.tree()).toBe("Main: succeeded\n  Parse: failed (bad header)");
  });
});

describe("a thread that dies fails its open tasks and the linking one", () => {
  const ENDED = { code: "ERR_THREAD_ENDED" };
  const FAILED = "  Outer: failed\n    Inner: failed (The thread ended before its task did)";

  test.each([
    ["process.exit", "process.exit(0)"],
    ["an uncaught error", `setTimeout(() => { throw new Error("crash"); }); return forever()`],
  ])("by %s", async (_how, death) => {
    const { wrap, seen } = recorded();
    const source = `linked(workerData, () => wrap("Outer", () => wrap("Inner", () => { ${death}; })));`;
    const main = wrap("Main", () => thread(source, link()).exited.catch(() => {}));
    expect(await rejection(main)).toMatchObject(ENDED);
    expect(seen.tree()).toContain(FAILED);
  });

  test("even if it had started none", async () => {
    const { wrap } = recorded();
    const main = wrap("Main", () => thread("linked(workerData, () => process.exit(0));", link()).exited);
    expect(await rejection(main)).toMatchObject(ENDED);
  });

  test.each(["goes on", "returns", "throws"])("by terminate(), when the linking task %s", async (then) => {
    const { wrap, seen } = recorded();
    const source = `linked(workerData, () => wrap("Outer", () => wrap("Inner", () => { say("up"); for (;;); })));`;
    const main = wrap("Main", async () => {
      const other = thread(source, link());
      await other.next();
      await other.worker.terminate();
      if (then === "goes on") await expect.poll(() => seen.tree()).toContain(FAILED);
      if (then === "throws") throw new Error("lost");
    });
    expect(await rejection(main)).toMatchObject(then === "throws" ? { message: "lost" } : ENDED);
    expect(seen.tree()).toContain(FAILED);
  });

  test.each(["return forever()", "for (;;);"])("along with its parent thread, in `%s`", async (work) => {
    const { wrap, seen } = recorded();
    const inner = moduleOf(
      `linked(workerData, () => wrap("Outer", () => wrap("Inner", () => { ${work} })));`,
    );
    const main = wrap("Main", async () => {
      const middle = thread(`new Worker(new URL(${JSON.stringify(inner)}), { workerData });`, link());
      await expect.poll(() => hasStarted(seen, "Inner")).toBe(true);
      await middle.worker.terminate();
    });
    expect(await rejection(main)).toMatchObject(ENDED);
    expect(seen.tree()).toContain(FAILED);
  });

  test("and one with nothing left to run fails its task as stalled, and exits", async () => {
    const { wrap, seen } = recorded();
    const source = `linked(workerData, () => wrap("Stuck", () => new Promise(() => {}))).catch((e) => say(e.name));`;
    const other = await wrap("Main", async () => {
      const started = thread(source, link());
      await started.exited;
      return started;
    });
    expect(await other.next()).toBe("StalledError");
    expect(seen.tree()).toMatch(/Stuck: failed \("Stuck" stalled/);
  });
});

describe("secrets", () => {
  test("of the linking thread are masked inside the other, whenever they were registered", async () => {
    const { wrap } = recorded();
    const source = `
      const token = await heard();
      await linked(token, async () => {
        say("up");
        await heard();
        await wrap("Own hook", (t) => t.log("first-secret second-secret third-secret"), { onLog: say });
      });`;
    const line = await wrap("Main", async () => {
      secret("first-secret");
      const [other, token] = [thread(source), link()];
      secret("second-secret");
      other.worker.postMessage(token);
      await other.next();
      secret("third-secret");
      other.worker.postMessage("go");
      return other.next();
    });
    expect(line).toBe("*** *** ***");
  });

  test("of a thread are masked in the linking one at once, and in its other threads", async () => {
    const { wrap, seen } = recorded();
    const done = new Int32Array(new SharedArrayBuffer(4));
    const source = `
      secret("early-in-thread");
      await linked(workerData.token, () => say("up"));
      await heard();
      secret("late-in-thread");
      Atomics.store(workerData.done, 0, 1);
      Atomics.notify(workerData.done, 0);`;
    const sibling = `linked(workerData, () => wrap("Sibling", (t) => t.log("late-in-thread"), { onLog: say }));`;
    const line = await wrap("Main", async (t) => {
      const other = thread(source, { token: link(), done });
      await other.next();
      other.worker.postMessage("go");
      // No turn of the event loop, in which a message could have told of it.
      Atomics.wait(done, 0, 0);
      t.log("early-in-thread late-in-thread");
      return thread(sibling, link()).next();
    });
    expect([logsOf(seen, "Main"), line]).toEqual([["*** ***"], "***"]);
  });
});

describe("with piscina", () => {
  function poolOf(source) {
    const filename = join(tempFolder(), "pool.mjs");
    writeFileSync(filename, `export { default } from ${JSON.stringify(moduleOf(source))};`);
    const pool = new Piscina({ filename, minThreads: 2, maxThreads: 2 });
    onTestFinished(() => pool.destroy());
    return pool;
  }

  test("each job's tasks stand under the job that sent it", async () => {
    const { group, seen } = recorded();
    const pool = poolOf(
      `export default ({ n, task }) => linked(task, () => wrap("Square " + n, () => n * n));`,
    );
    const numbers = Array.from({ length: 60 }, (_, n) => n);
    const squares = await group({ concurrency: 50 }).map(numbers, String, (_t, n) =>
      pool.run({ n, task: link() }),
    );
    expect(squares).toEqual(numbers.map((n) => n * n));
    expect(seen.tree()).toBe(numbers.map((n) => `${n}: succeeded\n  Square ${n}: succeeded`).join("\n"));
  });

  test("a job that the pool aborts by terminating its thread is canceled", async () => {
    const { wrap, seen } = recorded();
    const pool = poolOf(`export default (task) => linked(task, () => wrap("Spin", () => { for (;;); }));`);
    const controller = new AbortController();
    const main = wrap(controller.signal, "Main", (t) => pool.run(link(), { signal: t.signal }));
    await expect.poll(() => hasStarted(seen, "Spin")).toBe(true);
    controller.abort();
    await rejection(main);
    expect(seen.tree()).toBe("Main: canceled\n  Spin: canceled");
  });

  /** Runs `body` as a task whose time-out the test sets off, by calling `timeOut`. */
  function withTimeout(wrap, body) {
    const timers = vi.spyOn(globalThis, "setTimeout");
    const ended = rejection(wrap("Main", body, { timeout: 600_000 }));
    return { ended, timeOut: timers.mock.calls.find(([, ms]) => ms === 600_000)[0] };
  }

  test("so is one that is terminated for a time-out", async () => {
    const { wrap, seen } = recorded();
    const pool = poolOf(`export default (task) => linked(task, () => wrap("Spin", () => { for (;;); }));`);
    const { ended, timeOut } = withTimeout(wrap, (t) => pool.run(link(), { signal: t.signal }));
    await expect.poll(() => hasStarted(seen, "Spin")).toBe(true);
    timeOut();
    expect(await ended).toMatchObject({ name: "TimeoutError" });
    expect(seen.tree()).toMatch(/^Main: failed \(Timed out.*\n {2}Spin: canceled$/);
    expect(seen.events).toContainEqual(expect.objectContaining({ title: "Spin", evidence: true }));
  });

  test.each(["canceled", "timed out"])(
    "jobs in its queue do not run after their task was %s",
    async (how) => {
      const { wrap } = recorded();
      const pool = poolOf(`export default (task) => linked(task, () => "ran");`);
      let handle;
      let resume;
      const tokens = [];
      const { ended, timeOut } = withTimeout(wrap, async (t) => {
        handle = t;
        tokens.push(link());
        await new Promise((resolve) => {
          resume = resolve;
        });
        tokens.push(link());
      });
      if (how === "canceled") {
        handle.cancel();
        resume();
      } else timeOut();
      await ended;
      resume();
      await expect.poll(() => tokens).toHaveLength(2);
      for (const token of tokens) await expect(pool.run(token)).rejects.toThrow("was canceled or timed out");
    },
  );
});

describe("in a process of its own", () => {
  const program = (source, body) => `
    import { once } from "node:events";
    import { Worker } from "node:worker_threads";
    import { start, wrap } from "tasklight";
    import { link } from "tasklight/threads";
    const spawn = () => new Worker(new URL(${JSON.stringify(moduleOf(source))}), { workerData: link(), execArgv: [] });
    ${body}`;

  test.each([
    ["reports", "t.progress(0.8)"],
    ["is silent", ""],
  ])("a blocked thread's bar moves, and Ctrl-C ends the process while it %s", async (_what, step) => {
    const source = `linked(workerData, () => wrap("Crunch", (t) => { t.progress(0.3); t.progress(0.8); for (;;) { ${step} } }));`;
    const term = inPty(script(program(source, `await wrap("Main", () => once(spawn(), "exit"));`)));
    await term.waitFor(/Crunch.*80%/);
    term.type("\x03");
    expect(await term.exited).toMatchObject({ signal: 2 });
    expect(await term.text()).toMatch(/Main.*canceled[\s\S]*Crunch.*canceled/);
  });

  test("with OpenTelemetry in both threads, a thread's spans are in the linking task's trace", async () => {
    const { spans, preamble } = await collector();
    const imports = `${preamble}
      import { once } from "node:events";
      import { Worker, workerData } from "node:worker_threads";
      import { link, linked } from "tasklight/threads";`;
    const inThread = JSON.stringify(`${imports} await linked(workerData, () => wrap("Resize", () => {}));`);
    const body = `await wrap("Main", () => once(new Worker(${inThread}, { eval: true, workerData: link() }), "exit"));`;
    expect(await piped(script(imports + body))).toMatchObject({ code: 0 });
    const paths = pathsOf(spans).map((path) => path.replace(/\d+/, "N"));
    expect(paths).toEqual(["Main", "Main > Thread N", "Main > Thread N > Resize"]);
  });

  test("one token for many calls does not cost memory by the square", async () => {
    const source = `for (let n = 0; n < 2000; n++) await linked(workerData, () => wrap("File", () => {}));`;
    const body = `
      const before = process.memoryUsage().rss;
      await wrap("Main", () => once(spawn(), "exit"), { mode: "quiet" });
      console.log((process.resourceUsage().maxRSS * 1024 - before) / 1e6);`;
    const { stdout } = await piped(script(program(source, body)));
    // With a channel for each call it takes several hundred megabytes.
    expect(Number.parseFloat(stdout)).toBeLessThan(150);
  });

  test("a link keeps nothing alive", async () => {
    const source = `linked(workerData, () => wrap("Watch", () => { say("up"); return forever(); }));`;
    const body = `
      const handle = start("Main");
      const worker = new Worker(new URL(${JSON.stringify(moduleOf(source))}), { workerData: link(handle), execArgv: [] });
      await once(worker, "message");
      worker.unref();`;
    const { code, stderr } = await piped(script(program("", body)));
    expect([code, stderr]).toEqual([0, expect.stringMatching(/Main › Watch: canceled/)]);
  });
});
