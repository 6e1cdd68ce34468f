import { compete, logLine, repeat, titles, trivial } from "./contender.js";

const load = () => import("@clack/prompts");

// clack runs tasks one by one.
await compete({
  empty: async () => (await load()).tasks([{ title: "Task", task: trivial }]),
  jobs: async (size) => (await load()).tasks(titles(size).map((title) => ({ title, task: trivial }))),
  async progress(size) {
    const bar = (await load()).progress({ max: size });
    bar.start("Task");
    await repeat(size, () => bar.advance(1));
    bar.stop("Task");
  },
  async logs(size) {
    const log = (await load()).taskLog({ title: "Task", limit: 5 });
    await repeat(size, (index) => log.message(logLine(index)));
    log.success("Task");
  },
});
