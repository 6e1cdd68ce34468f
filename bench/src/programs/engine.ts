// `engine.js wait DEPTH go|map`: a crawl whose jobs add four more each, and either leave them to `wait` or await them.
// `engine.js limited SIZE p-queue|tasklight`: jobs that do nothing, through a bound on concurrency.
import { CONCURRENCY, compete, titles, trivial, wait } from "../contenders/contender.js";

const way = process.argv[4];

await compete({
  async wait(depth) {
    const crawl = (await import("tasklight")).group({ concurrency: 8, mode: "quiet" });
    const visit = async (left: number): Promise<void> => {
      await wait();
      const links = titles(left > 0 ? 4 : 0);
      if (way === "map") await crawl.map(links, () => visit(left - 1));
      else for (const link of links) crawl.go(link, () => visit(left - 1));
    };
    crawl.go("Start", () => visit(depth));
    await crawl.wait();
  },
  async limited(size) {
    if (way === "p-queue") {
      const queue = new (await import("p-queue")).default({ concurrency: CONCURRENCY });
      await Promise.all(titles(size).map(() => queue.add(trivial)));
    } else {
      const { group, limit } = await import("tasklight");
      await group({ limit: limit({ concurrency: CONCURRENCY }), mode: "quiet" }).map(titles(size), trivial);
    }
  },
});
