import { AsyncLocalStorage } from "node:async_hooks";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Writable } from "node:stream";
import { describe, expect, test, vi } from "vitest";
import { tempFolder } from "../../../../test-support/processes.ts";
import { createRunner, group, wrap } from "../../src/index.ts";
import { recorder } from "../../src/testing/index.ts";
import { gate, recorded, sink, throws } from "../support.ts";

const captureNotices = () => {
  const spy = vi.spyOn(process.stderr, "write").mockImplementation(() => true);
  return () => spy.mock.calls.map(([text]) => text);
};

describe("plugins and hooks", () => {
  test("fire in quiet mode, for children too, and add up along the tree", async () => {
    const [outer, inner] = [recorder(), recorder()];
    const calls = [];
    const hooks = {
      onLog: (message, task) => calls.push(`log ${message} in ${task.title}`),
      onWarn: (message, task) => calls.push(`warn ${message} in ${task.title}`),
      onFinish: ({ title }) => calls.push(`finish ${title}`),
    };
    const child = () =>
      wrap("child", (t) => t.log("a") ?? t.warn("b"), { plugins: [inner, outer], ...hooks });
    await wrap("parent", child, { mode: "quiet", plugins: [outer], ...hooks });
    expect(calls).toEqual(["log a in child", "warn b in child", "finish child", "finish parent"]);
    expect(outer.summaries).toHaveLength(2);
    expect(inner.tree()).toBe("child: warned\n  warning: b");
  });

  test("a hook may log", async () => {
    const { wrap, seen } = recorded({ onLog: (message, task) => task.log(`saw ${message}`) });
    await wrap("t", (t) => t.log("a"));
    expect(seen.summaries[0].logs).toEqual(["a", "saw a"]);
  });

  test("around runs the body in the plugin's context, also for a queued job", async () => {
    const storage = new AsyncLocalStorage();
    const around = (task, run) => storage.run(`${storage.getStore() ?? ""}/${task.title}`, run);
    const paths = await recorded({ plugins: [{ around }] }).wrap("root", () =>
      group({ concurrency: 1 }).map(["a", "b"], String, async () => storage.getStore()),
    );
    expect(paths).toEqual(["/root/a", "/root/b"]);
  });

  test("flush is awaited before the root settles", async () => {
    const flushed = gate();
    const flush = vi.fn(() => flushed);
    const settled = vi.fn();
    const root = recorded({ plugins: [{ flush }] })
      .wrap("root", () => wrap("child", () => {}))
      .then(settled);
    await vi.waitFor(() => expect(flush).toHaveBeenCalledOnce());
    expect(settled).not.toHaveBeenCalled();
    flushed.open();
    await root;
    expect(settled).toHaveBeenCalled();
  });

  test("one that throws is reported once and fails nothing", async () => {
    const notices = captureNotices();
    const fault = throws(new Error("broken"));
    const runner = createRunner({
      renderer: { handle: fault },
      plugins: [{ name: "p", handle: fault, around: fault, flush: fault }, { around: () => {} }],
      onLog: async function myHook() {
        fault();
      },
    });
    const body = vi.fn((t) => t.log("a") ?? t.log("b") ?? "value");
    expect(await runner.wrap("x", body)).toBe("value");
    expect(body).toHaveBeenCalledOnce();
    expect(notices()).toEqual([
      "tasklight: a renderer or plugin threw: broken\n",
      'tasklight: the renderer or plugin "p" threw: broken\n',
      'tasklight: the hook "myHook" threw: broken\n',
    ]);
  });

  test("an async around that passes on the body's error is not blamed for it", async () => {
    const notices = captureNotices();
    const { wrap } = recorded({ plugins: [{ around: async (_task, run) => await run() }] });
    await expect(wrap("x", () => Promise.reject("mine"))).rejects.toBe("mine");
    expect(notices()).toEqual([]);
  });
});

describe("log file", () => {
  test("is appended to as lines come, in full, uncoloured, in any mode", async () => {
    const logFile = join(tempFolder(), "run.log");
    writeFileSync(logFile, "earlier\n");
    const long = "x".repeat(100_000);
    await wrap(
      "Build",
      async (t) => {
        t.log(`\x1b[31m${long}\x1b[0m`);
        expect(readFileSync(logFile, "utf8")).toContain(`Build: ${long}\n`);
        await wrap("Step", () => {}, { transient: true, logFile });
      },
      { mode: "quiet", logFile, color: true },
    );
    const [earlier, ...lines] = readFileSync(logFile, "utf8").trimEnd().split("\n");
    expect(earlier).toBe("earlier");
    expect(lines).toHaveLength(5);
    for (const line of lines) expect(line).toMatch(/^\d{4}-\d\d-\d\dT[\d:.]+Z . Build[^\x1b]*$/);
  });

  test("may be a stream, on a group", async () => {
    const { stream, text } = sink();
    await group({ mode: "quiet", logFile: stream }).go("job", (t) => t.log("hello"));
    expect(text()).toContain("job: hello");
  });

  test("a full disk gives one notice, and the work goes on", async () => {
    const notices = captureNotices();
    const full = new Writable({ write: (_chunk, _encoding, done) => done(new Error("ENOSPC")) });
    for (const logFile of process.platform === "linux" ? ["/dev/full", full] : [tempFolder(), full]) {
      expect(await wrap("x", (t) => t.log("a") ?? t.log("b") ?? 1, { mode: "quiet", logFile })).toBe(1);
    }
    expect(notices()).toEqual([
      expect.stringMatching(/log file .* stops here/),
      expect.stringContaining("ENOSPC"),
    ]);
  });
});
