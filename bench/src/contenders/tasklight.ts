import {
  CONCURRENCY,
  compete,
  expectCount,
  files,
  hash,
  logLine,
  printerArgs,
  repeat,
  spin,
  titles,
  trivial,
  wait,
  waitThenCompute,
} from "./contender.js";

const load = () => import("tasklight");

async function goThrough(items: string[], work: (item: string) => Promise<unknown>): Promise<void> {
  const jobs = (await load()).group({ concurrency: CONCURRENCY });
  for (const item of items) jobs.go(item, () => work(item));
  await jobs.wait();
}

async function throughLimit(size: number, concurrency: number, work: () => Promise<void>): Promise<void> {
  const { group, limit } = await load();
  const jobs = group({ limit: limit({ concurrency }) });
  for (const title of titles(size)) jobs.go(title, work);
  await jobs.wait();
}

await compete({
  empty: async () => (await load()).wrap("Task", trivial),
  jobs: (size) => goThrough(titles(size), trivial),
  hash: (size) => goThrough(files(size), hash),
  map: async (size) => (await load()).group({ concurrency: CONCURRENCY }).map(titles(size), String, trivial),
  compute: (size) => goThrough(titles(size), waitThenCompute),
  wait: (size) => goThrough(titles(size), wait),
  limited: (size) => throughLimit(size, CONCURRENCY, wait),
  locked: (size) => throughLimit(size, 1, trivial),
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
