import { CONCURRENCY, compete, titles, wait } from "./contender.js";

await compete({
  async limited(size) {
    const { default: PQueue } = await import("p-queue");
    const queue = new PQueue({ concurrency: CONCURRENCY });
    await Promise.all(titles(size).map(() => queue.add(wait)));
  },
});
