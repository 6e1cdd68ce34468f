// Stages name what a task is doing now, and its summary says how long each took.
import { randomBytes } from "node:crypto";
import { promisify } from "node:util";
import { brotliCompress, brotliDecompress } from "node:zlib";
import { formatElapsed, type Summary, wrap } from "tasklight";

let stages: Summary["stages"] = [];

await wrap(
  "Check the compressor",
  async (t) => {
    t.stage("Generate", 1, 3);
    const original = Buffer.from(randomBytes(300_000).toString("hex"));
    t.stage("Compress", 2, 3);
    const packed = await promisify(brotliCompress)(original);
    t.fields({ ratio: (original.length / packed.length).toFixed(2) });
    t.stage("Verify", 3, 3);
    if (!original.equals(await promisify(brotliDecompress)(packed))) throw new Error("The data changed");
  },
  {
    onFinish(summary) {
      stages = summary.stages;
    },
  },
);

for (const { name, elapsedMs } of stages) console.log(`${name}: ${formatElapsed(elapsedMs)}`);
