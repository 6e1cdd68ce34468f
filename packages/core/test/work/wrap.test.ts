import { describe, expect, test, vi } from "vitest";
import { progressNote } from "../../src/adapter/index.ts";
import { configure, createRunner, currentTask, formatElapsed, start, wrap } from "../../src/index.ts";
import { recorder } from "../../src/testing/index.ts";
import { gate, never, recorded, rejection, sink, throws, untilAborted } from "../support.ts";

describe("wrap", () => {
  test("resolves with the value of a sync or an async function", async () => {
    const { wrap } = recorded();
    expect(await wrap("sync", () => 1)).toBe(1);
    expect(await wrap("async", async () => "two")).toBe("two");
  });

  test.each([new Error("x"), null, undefined, "text", 0])(
    "rejects with the very value thrown: %s",
    async (value) => {
      const { wrap, states } = recorded();
      await expect(wrap("sync", throws(value))).rejects.toBe(value);
      await expect(wrap("async", () => Promise.reject(value))).rejects.toBe(value);
      expect(states()).toEqual({ sync: "failed", async: "failed" });
    },
  );

  test("nests with nothing passed down, also through the top-level functions", async () => {
    const runner = recorded();
    await runner.wrap("a", async (a) => {
      expect(currentTask()).toBe(a);
      await Promise.all([wrap("b", async () => start("c").succeed()), wrap("d", () => {})]);
      expect(currentTask()).toBe(a);
    });
    expect(currentTask()).toBeUndefined();
    expect(runner.seen.tree()).toBe("a: succeeded\n  b: succeeded\n    c: succeeded\n  d: succeeded");
  });

  test("takes its parent from a context, and is a root when detached or when the parent has ended", async () => {
    const { wrap, start, seen } = recorded();
    const handle = start("handle");
    await wrap(handle, "explicit", () => wrap("detached", () => {}, { detached: true }));
    handle.succeed();
    const later = gate();
    let late;
    await wrap("short", () => {
      late = later.then(() => wrap("late", () => currentTask().title));
    });
    later.open();
    expect(await late).toBe("late");
    expect(seen.tree().split("\n")).toEqual([
      "handle: succeeded",
      "  explicit: succeeded",
      "detached: succeeded",
      "short: succeeded",
      "late: succeeded",
    ]);
  });

  test("a parent that returns waits for its children, then ends open handles", async () => {
    const { wrap, start, seen } = recorded();
    const child = gate();
    const parent = wrap("parent", () => {
      const handle = start("handle");
      wrap("child", () => child.then(() => handle.log("still open")));
    });
    expect(seen.summaries).toEqual([]);
    child.open();
    await parent;
    expect(seen.summaries.map(({ title, logs }) => [title, logs])).toEqual([
      ["child", []],
      ["handle", ["still open"]],
      ["parent", []],
    ]);
  });

  test("a parent that throws cancels its children", async () => {
    const { wrap, start, states } = recorded();
    const error = new Error("stop");
    const parent = wrap("parent", () => {
      wrap("child", (t) => untilAborted(t.signal));
      start("handle");
      throw error;
    });
    await expect(parent).rejects.toBe(error);
    expect(states()).toEqual({ child: "canceled", handle: "canceled", parent: "failed" });
  });

  test("refuses to nest past its limit, and says what to do", async () => {
    const { wrap, seen } = recorded();
    const descend = async () => wrap("level", () => Promise.resolve().then(descend));
    await expect(descend()).rejects.toThrow(/nested over 500 deep.*detached/);
    expect(seen.summaries).toHaveLength(500);
  });
});

describe("early outcomes", () => {
  test("the first wins, and wrap settles only when the function has", async () => {
    const { wrap, seen } = recorded();
    const value = await wrap("ok", async (t) => {
      t.succeed("early");
      t.skip("late");
      await null;
      return 7;
    });
    expect(value).toBe(7);
    expect(await wrap("skipped", (t) => t.skip("cached") ?? 8)).toBe(8);
    const error = new Error("bad");
    await expect(wrap("failed", (t) => t.fail(error))).rejects.toBe(error);
    await expect(wrap("canceled", (t) => t.cancel("no need"))).rejects.toMatchObject({ name: "AbortError" });
    expect(seen.tree().split("\n")).toEqual([
      "ok: succeeded (early)",
      "skipped: skipped (cached)",
      "failed: failed (bad)",
      "canceled: canceled (no need)",
    ]);
  });

  test("an error thrown after the outcome was fixed is not lost", async () => {
    const { wrap, seen } = recorded();
    const late = new Error("late");
    const throwAfter = (fix) => (t) => {
      fix(t);
      throw late;
    };
    await expect(
      wrap(
        "a",
        throwAfter((t) => t.succeed()),
      ),
    ).rejects.toBe(late);
    await expect(
      wrap(
        "b",
        throwAfter((t) => t.fail("first")),
      ),
    ).rejects.toThrow("first");
    expect(seen.summaries[1].warnings).toEqual(["Also threw: late"]);
  });
});

describe("start", () => {
  test.each(["succeed", "fail", "skip", "cancel", "stop", "info"])(
    "%s ends a handle when passed on alone",
    (name) => {
      const task = recorded().start("Connect");
      const end = task[name];
      end();
      expect(task.state).not.toBe("running");
      expect(task[name]).toBe(end);
    },
  );

  test("a method can be replaced on one task, as by a spy", () => {
    const { start } = recorded();
    const [first, second] = [start("First"), start("Second")];
    const { status } = first;
    const log = vi.spyOn(first, "log");
    first.status = vi.fn(status);
    for (const task of [first, second]) {
      task.log("line");
      task.status("busy");
      task.succeed();
    }
    expect([log.mock.calls, first.status.mock.calls]).toEqual([[["line"]], [["busy"]]]);
  });

  test("ends at once in each way, and ignores calls afterwards", () => {
    const { start, seen } = recorded();
    const ways = ["succeed", "fail", "skip", "cancel", "stop", "info", Symbol.dispose];
    const states = ways.map((way) => {
      const handle = start("handle");
      handle[way]();
      handle.log("too late");
      return handle.state;
    });
    expect(states).toEqual([
      "succeeded",
      "failed",
      "skipped",
      "canceled",
      "succeeded",
      "succeeded",
      "succeeded",
    ]);
    expect(seen.events.filter(({ type }) => type === "log")).toEqual([]);
  });

  test("gives an ended handle when it is skipped or already aborted", () => {
    const { start } = recorded();
    expect(start("a", { skip: true }).state).toBe("skipped");
    const handle = start("b", { signal: AbortSignal.abort("why") });
    expect([handle.state, handle.signal.reason]).toEqual(["canceled", "why"]);
  });
});

describe("reporting", () => {
  test("the summary holds what was reported, with methods destructured", async () => {
    const onFinish = vi.fn();
    await recorded({ onFinish }).wrap("old", (t) => {
      const { log, warn, stage, fields, hint } = t;
      log("100%s");
      log("%s has %d", "list", 3, { a: 1 });
      warn("careful");
      stage("one");
      stage("two", 2, 2);
      fields({ a: 1, b: [2], gone: true });
      fields({ gone: undefined });
      hint("try again");
      t.title = "new";
    });
    expect(onFinish.mock.calls[0][0]).toEqual({
      id: expect.any(Number),
      parentId: undefined,
      title: "new",
      state: "warned",
      error: undefined,
      hint: "try again",
      elapsedMs: expect.any(Number),
      attempts: 1,
      stages: ["one", "two"].map((name) => ({ name, elapsedMs: expect.any(Number) })),
      fields: { a: 1, b: "[ 2 ]" },
      logs: ["100%s", "list has 3 { a: 1 }"],
      warnings: ["careful"],
      droppedLogs: 0,
      droppedWarnings: 0,
    });
  });

  test("keeps the newest 1,000 logs and warnings, and fewer if they are huge", async () => {
    const { wrap, seen } = recorded();
    await wrap("many", (t) => {
      for (let i = 0; i < 1500; i++) {
        t.log(`log ${i}`);
        t.warn(`warning ${i}`);
      }
    });
    await wrap("huge", (t) => {
      for (let i = 0; i < 100; i++) t.log("x".repeat(100_000));
    });
    const [many, huge] = seen.summaries;
    expect([many.logs.length, many.logs[0], many.droppedLogs]).toEqual([1000, "log 500", 500]);
    expect([many.warnings.at(-1), many.droppedWarnings]).toEqual(["warning 1499", 500]);
    expect([huge.logs.length, huge.droppedLogs]).toEqual([64, 36]);
  });

  test.each(["tty", "plain", "json"])("never throws, whatever it is given (%s)", async (mode) => {
    const { proxy: revoked, revoke } = Proxy.revocable({}, {});
    revoke();
    const circular = { big: 1n };
    circular.self = circular;
    const hostile = Object.defineProperty({ toString: throws(1), toJSON: throws(1) }, "message", {
      enumerable: true,
      get: throws(1),
    });
    const values = [
      undefined,
      null,
      Number.NaN,
      Symbol("s"),
      revoked,
      circular,
      hostile,
      Object.create(null),
      [[]],
      -1,
      "%j",
    ];
    const stderr = vi.spyOn(process.stderr, "write");
    const out = sink();
    const result = await createRunner({ mode, stream: out.stream }).wrap("odd", (t) => {
      for (const a of values) {
        t.title = a;
        for (const b of values) {
          for (const name of ["log", "warn", "stage", "progress", "status", "fields", "hint", "table"])
            t[name](a, b, a);
        }
      }
      return "survived";
    });
    expect(result).toBe("survived");
    expect(stderr).not.toHaveBeenCalled();
  });

  test("track passes items through and counts them", async () => {
    const { wrap, seen } = recorded();
    async function* chunks() {
      yield Buffer.alloc(300);
      yield "é";
    }
    await wrap("track", async (t) => {
      expect([...t.track(new Set("ab"), { unit: "letters" })]).toEqual(["a", "b"]);
      for await (const _ of t.track(chunks(), { unit: "bytes" }));
    });
    const progress = seen.events.filter(({ type }) => type === "progress");
    expect(progress.map(({ done, total, unit }) => `${done}/${total} ${unit}`)).toEqual([
      ...["0/2 letters", "1/2 letters", "2/2 letters"],
      ...["0/undefined bytes", "300/undefined bytes", "302/undefined bytes"],
    ]);
  });

  test("leaving a tracked loop early closes the source", async () => {
    const closed = vi.fn();
    function* source() {
      try {
        yield* [1, 2];
      } finally {
        closed();
      }
    }
    await recorded().wrap("track", (t) => {
      for (const _ of t.track(source())) break;
    });
    expect(closed).toHaveBeenCalledOnce();
  });

  test("writable logs whole lines, and an unfinished one when the task ends", async () => {
    const { wrap, seen } = recorded();
    await wrap("stream", (t) => {
      const stream = t.writable();
      for (const byte of Buffer.from("\ufeffhé\r\n\n日本\nlast")) stream.write(Buffer.of(byte));
    });
    expect(seen.summaries[0].logs).toEqual(["hé", "", "日本", "last"]);
  });
});

describe("options", () => {
  test.each([
    [{ timeout: -1 }, RangeError, /timeout.*-1/],
    [{ timeout: "5s" }, TypeError, /timeout.*'5s'/],
    [{ retry: 1.5 }, RangeError, /retry.*1\.5/],
    [{ retry: { delay: 1 } }, TypeError, /retry\.times.*undefined/],
    [{ mode: "loud" }, RangeError, /mode.*plain.*'loud'/],
    [{ spinner: "nope" }, RangeError, /spinner.*'nope'/],
    [{ spinner: { frames: [] } }, TypeError, /spinner\.frames/],
    [{ theme: "nope" }, RangeError, /theme.*Dracula.*'nope'/],
    [{ theme: { success: "#12" } }, TypeError, /theme\.success.*'#12'/],
    [{ plugins: [() => {}] }, TypeError, /plugins\[0\]/],
    [{ stream: {} }, TypeError, /stream/],
    [{ timout: 5 }, TypeError, /"timout".*did you mean "timeout"/],
    [{ retries: 2 }, TypeError, /did you mean "retry"/],
    [{ zebra: 2 }, TypeError, /"zebra".*mode, stream/],
  ])("%j is refused before any work starts", (options, Kind, message) => {
    const body = vi.fn(never);
    expect(() => wrap("x", body, options)).toThrow(Kind);
    expect(() => wrap("x", body, options)).toThrow(message);
    expect(body).not.toHaveBeenCalled();
  });

  test("a missing title or function is refused", () => {
    expect(() => wrap(() => {})).toThrow(/title/);
    expect(() => wrap("x")).toThrow(/task function/);
    expect(() => wrap({}, "x", () => {})).toThrow(/context/);
  });

  test("configure sets defaults for the top-level functions only, and undefined clears one", async () => {
    const [first, second] = [recorder(), recorder()];
    configure({ renderer: first });
    configure({ retry: 1 });
    await rejection(wrap("top", throws("x")));
    await createRunner({ renderer: second }).wrap("own", () => {});
    configure({ renderer: undefined, retry: undefined });
    await wrap("cleared", () => {}, { mode: "quiet" });
    expect(first.summaries).toMatchObject([{ title: "top", attempts: 2 }]);
    expect(second.tree()).toBe("own: succeeded");
  });
});

test.each([
  [0, "0ms"],
  [840, "840ms"],
  [999.7, "1.0s"],
  [1500, "1.5s"],
  [59_990, "1m00s"],
  [125_000, "2m05s"],
  [3_720_000, "1h02m"],
  [Number.NaN, "0ms"],
])("formatElapsed(%d) is %s", (ms, text) => {
  expect(formatElapsed(ms)).toBe(text);
});

test("a stage clears the bar that a note would keep", async () => {
  const { wrap, seen } = recorded();
  await wrap("a", (t) => {
    t.progress(0.5);
    t.stage("Next");
    progressNote(t, "note");
  });
  expect(seen.events.at(-2)).not.toHaveProperty("fraction");
});
