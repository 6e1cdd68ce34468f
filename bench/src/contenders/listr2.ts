import { CONCURRENCY, compete, logLine, repeat, spin, titles, trivial } from "./contender.js";

async function runAll(
  names: string[],
  concurrent: number,
  work: (task: { output: string }) => Promise<void>,
): Promise<unknown> {
  const { Listr } = await import("listr2");
  const tasks = names.map((title) => ({
    title,
    task: (_context: unknown, task: { output: string }) => work(task),
    rendererOptions: { outputBar: 5 },
  }));
  return new Listr(tasks, { concurrent }).run();
}

const report = (size: number, text: (index: number) => string): Promise<unknown> =>
  runAll(["Task"], 1, (task) =>
    repeat(size, (index) => {
      task.output = text(index);
    }),
  );

await compete({
  empty: () => runAll(["Task"], 1, trivial),
  jobs: (size) => runAll(titles(size), CONCURRENCY, trivial),
  progress: (size) => report(size, (done) => `${done}/${size}`),
  logs: (size) => report(size, logLine),
  spin: (size) => runAll(titles(size), size, spin),
});
