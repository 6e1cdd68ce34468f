import { expect, test } from "vitest";
import { configure, group, start, wrap } from "../../src/index.ts";
import { createLogger, style } from "../../src/log/index.ts";
import { confirm } from "../../src/prompt/index.ts";

const body = () => expect.unreachable("The work started");
const calls = {
  wrap: (options) => wrap("Task", body, options),
  start: (options) => start("Task", options),
  job: (options) => group().go("Job", body, options),
  confirm: (options) => confirm("Sure?", options),
  group,
  configure,
  createLogger,
};

test.each([
  ["group", { concurrent: true }, 'Invalid option "concurrent": use "concurrency", a number.'],
  ["wrap", { concurrent: 4 }, "use group({ concurrency })"],
  ["wrap", { concurrency: 4 }, "use group({ concurrency })"],
  ["group", { exitOnError: true }, 'use "failFast"'],
  ["group", { stopOnError: false }, 'use "failFast"'],
  ["job", { exitOnError: false }, 'use "allowFailure"'],
  ["wrap", { exitOnError: false }, "catch its error"],
  ["configure", { registerSignalListeners: false }, 'use "signals"'],
  ["wrap", { retry: { tries: 2 } }, 'Invalid option "retry.tries": use "times"'],
  ["wrap", { enabled: false }, 'use an if around the call, or "skip"'],
  ["start", { text: "Load" }, "the title is the first argument"],
  ["group", { text: "Load" }, 'use "title"'],
  ["start", { isSilent: true }, 'use mode: "quiet"'],
  ["group", { rendererOptions: {} }, 'use "collapse"'],
  ["start", { output: process.stdout }, 'use "stream"'],
  ["confirm", { initialValue: true }, 'use "default"'],
  ["group", { intervalCap: 10 }, "use limit: limit({ rate: { count, per } })"],
  ["group", { autoStart: false }, "pause()"],
  ["job", { priority: 1 }, "in the order in which they are added"],
  ["group", { throwOnTimeout: true }, 'a "timeout" always fails the task'],
  ["wrap", { skip: () => true }, "got [Function: skip]. Call the function and pass its result"],
  ["configure", { renderer: "verbose" }, 'use "mode"'],
  ["start", { color: "yellow" }, 'Colours come from "theme"'],
  ["group", { concurrency: true }, "Leave it out to run all jobs at once"],
])("%s(%o) names what to use", (call, options, advice) => {
  expect(() => calls[call](options)).toThrow(TypeError);
  expect(() => calls[call](options)).toThrow(advice);
});

test("a handle needs a title", () => {
  expect(() => start()).toThrow("A title is required");
  expect(() => start({ text: "Load" })).toThrow("A title is required");
});

test.each([
  ["wrap", "timout", "timeout"],
  ["wrap", "timeoutMs", "timeout"],
  ["wrap", "mdoe", "mode"],
  ["wrap", "colour", "color"],
  ["wrap", "retries", "retry"],
  ["group", "fail_fast", "failFast"],
  ["job", "ALLOWFAILURE", "allowFailure"],
  ["createLogger", "levle", "level"],
])("%s takes %s for a typo of %s", (call, given, meant) => {
  expect(() => calls[call]({ [given]: 1 })).toThrow(
    new TypeError(`Invalid option "${given}": did you mean "${meant}"?`),
  );
});

test.each(["killSignal", "timeline", "streaming", "trace_id", "maxRetry"])(
  "%s gets no suggestion",
  (name) => {
    expect(() => calls.wrap({ [name]: 1 })).toThrow(/expected only the options/);
  },
);

test("advice is given only where it applies", () => {
  expect(() => createLogger({ concurrent: true })).toThrow(
    /"concurrent": expected only the options level, stream, /,
  );
  expect(() => calls.wrap({ constructor: 1 })).toThrow(/"constructor": expected only the options mode, /);
  expect(() => calls.wrap({ skip: 1 })).toThrow(/got 1$/);
  expect(() => style.color("text", "mauve")).toThrow(/got 'mauve'$/);
});
