// `npm run example -- compress-threads [folder]`: compresses files on a pool of threads, each of which blocks.
import { basename } from "node:path";
import { Piscina } from "piscina";
import { group, main, wrap } from "tasklight";
import { link } from "tasklight/threads";
import { chooseFiles, savings } from "./compress/files.js";

const THREADS = 3;

await main(() =>
  wrap("Compress on threads", async (t) => {
    const orders = await chooseFiles(t);
    const filename = new URL("compress/thread.js", import.meta.url).href;
    const pool = new Piscina({ filename, minThreads: THREADS, maxThreads: THREADS });
    t.defer(() => pool.destroy());
    const sizes = await group({ concurrency: THREADS }).map(
      orders,
      ({ path }) => basename(path),
      (_job, order): Promise<number> => pool.run({ order, task: link() }),
    );
    t.succeed(savings(orders, sizes));
  }),
);
