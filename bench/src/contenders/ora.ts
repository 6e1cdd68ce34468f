import { compete, repeat, titles, trivial } from "./contender.js";

// ora shows one spinner at a time and has no log, so its jobs run one by one and it sits out the rest.
await compete({
  empty: async () => (await import("ora")).oraPromise(trivial, "Task"),
  async jobs(size) {
    const { oraPromise } = await import("ora");
    for (const title of titles(size)) await oraPromise(trivial, title);
  },
  async progress(size) {
    const spinner = (await import("ora")).default("Task").start();
    await repeat(size, (done) => {
      spinner.text = `${done}/${size}`;
    });
    spinner.succeed();
  },
});
