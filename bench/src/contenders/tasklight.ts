import {
  CONCURRENCY,
  compete,
  expectCount,
  logLine,
  printerArgs,
  repeat,
  spin,
  titles,
  trivial,
} from "./contender.js";

const load = () => import("tasklight");

await compete({
  empty: async () => (await load()).wrap("Task", trivial),
  jobs: async (size) => (await load()).group({ concurrency: CONCURRENCY }).map(titles(size), String, trivial),
  progress: async (size) =>
    (await load()).wrap("Task", (t) => repeat(size, (done) => t.progress(done, size))),
  logs: async (size) => (await load()).wrap("Task", (t) => repeat(size, (index) => t.log(logLine(index)))),
  spin: async (size) => (await load()).group().map(titles(size), String, spin),
  async lines(size) {
    const [{ wrap }, { exec }] = await Promise.all([load(), import("@tasklight/adapter-exec")]);
    let count = 0;
    await wrap("Task", () => exec(process.execPath, printerArgs(size)), { onLog: () => count++ });
    expectCount(count, size);
  },
});
