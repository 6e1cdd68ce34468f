import { CONCURRENCY, compete, logLine, repeat, spin, titles, trivial } from "./contender.js";

const load = async () => (await import("tasuku")).default;
const inGroup = async (size: number, concurrency: number, work: () => Promise<void>): Promise<unknown> =>
  (await load()).group((task) => titles(size).map((title) => task(title, work)), { concurrency });

await compete({
  empty: async () => (await load())("Task", trivial),
  jobs: (size) => inGroup(size, CONCURRENCY, trivial),
  progress: async (size) =>
    (await load())("Task", ({ setStatus }) => repeat(size, (done) => setStatus(`${done}/${size}`))),
  logs: async (size) =>
    (await load())("Task", ({ streamPreview }) =>
      repeat(size, (index) => streamPreview.write(`${logLine(index)}\n`)),
    ),
  spin: (size) => inGroup(size, size, spin),
});
