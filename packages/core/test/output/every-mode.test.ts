import { describe, expect, test } from "vitest";
import { createRunner } from "../../src/index.ts";
import { emulator, rejection, throws, untilAborted } from "../support.ts";

/** `always` must appear exactly once. `logs` appear once where logs are kept, and `never` nowhere. */
const scenarios = {
  success: {
    run: ({ wrap }) => wrap("Build", (t) => t.log("compiling") ?? t.succeed("all good")),
    always: ["all good"],
    logs: ["compiling"],
  },
  warning: {
    run: ({ wrap }) => wrap("Lint", (t) => t.warn("unused import") ?? t.hint("no need")),
    always: ["unused import"],
    never: ["no need"],
  },
  "deep failure": {
    run: ({ wrap }) =>
      rejection(
        wrap("Deploy", () =>
          wrap("Build", () =>
            wrap("Types", (t) => {
              t.log("last words");
              t.hint("run install");
              throw new Error("tsc exited", { cause: new Error("out of memory") });
            }),
          ),
        ),
      ),
    always: ["last words", "tsc exited", "out of memory", "run install"],
  },
  "wrapped error": {
    run: ({ wrap }) =>
      rejection(
        wrap("Outer", async () => {
          throw new Error("outer trouble", {
            cause: await rejection(wrap("Inner", throws("inner trouble"))),
          });
        }),
      ),
    always: ["outer trouble", "inner trouble"],
  },
  "group failure": {
    run: ({ wrap, group }) =>
      rejection(
        wrap("All", async () => {
          const jobs = group({ title: "Checks", failFast: true });
          jobs.go("Slow", (t) => untilAborted(t.signal));
          jobs.go("Bad", () => Promise.reject(new Error("bad luck")));
          await jobs.wait();
        }),
      ),
    always: ["bad luck"],
    never: ["1 job failed"],
  },
  "group logs": {
    run: ({ group }) =>
      group({ concurrency: 1 }).map(["a", "b"], String, async (t, name) => t.log(`from ${name}`)),
    logs: ["from a", "from b"],
  },
  skip: { run: ({ wrap }) => wrap("Cache", () => {}, { skip: "up to date" }), always: ["up to date"] },
  table: {
    run: ({ wrap }) => wrap("Sizes", (t) => t.table("Bundles", ["file", "kB"], [["main.js", 12]])),
    always: ["Bundles", "main.js"],
  },
  transient: {
    run: ({ wrap }) => wrap("Root", () => wrap("Brief", (t) => t.warn("kept anyway"), { transient: true })),
    always: ["kept anyway"],
  },
};

const renderers = {
  tty: { mode: "tty", keepsLogs: false },
  verbose: { mode: "verbose", keepsLogs: true },
  plain: { mode: "plain", keepsLogs: true },
  gitlab: { mode: "plain", ci: "gitlab", keepsLogs: true, repeats: ["last words"] },
};

describe.each(Object.entries(scenarios))("%s", (_name, { run, always = [], logs = [], never = [] }) => {
  test.each(Object.entries(renderers))(
    "in %s mode",
    async (_mode, { keepsLogs, repeats = [], ...options }) => {
      const term = emulator({ columns: 200 });
      await run(createRunner({ stream: term.stream, recap: false, ...options }));
      const text = await term.text();
      const counts = (phrases) => phrases.map((phrase) => [phrase, text.split(phrase).length - 1]);
      expect(counts(always)).toEqual(always.map((phrase) => [phrase, repeats.includes(phrase) ? 2 : 1]));
      expect(counts(logs)).toEqual(logs.map((phrase) => [phrase, keepsLogs ? 1 : 0]));
      expect(counts(never)).toEqual(never.map((phrase) => [phrase, 0]));
      expect(text).not.toMatch(/[\u2800-\u28ff]|undefined|NaN/);
      expect(await term.isCursorVisible()).toBe(true);
    },
  );

  test("in json mode", async () => {
    const term = emulator({ columns: 200 });
    await run(createRunner({ stream: term.stream, mode: "json" }));
    const events = term.writes
      .join("")
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(events.at(-1)).toMatchObject({ tasklight: 1, type: "finish" });
    for (const phrase of [...always, ...logs]) expect(JSON.stringify(events)).toContain(phrase);
  });

  test("in quiet mode", async () => {
    const term = emulator();
    await run(createRunner({ stream: term.stream, mode: "quiet" }));
    expect(term.writes).toEqual([]);
  });
});
