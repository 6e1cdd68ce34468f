// What the examples `compress-threads` and `compress-queue` share: choosing the files, and compressing one.
import { closeSync, openSync, readSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { type Task, wrap } from "tasklight";
import { filesUnder, formatSize, type SourceFile, totalSize } from "../support/files.js";
import { scratchFolder } from "../support/work.js";

const MAX_FILES = 9;
const CHUNK = 2 ** 18;

/** One file to compress. It is plain data, so it can go to a thread or through a queue. */
export interface Order extends SourceFile {
  target: string;
}

/** The largest files of the folder on the command line, or else of this project's dependencies. */
export async function chooseFiles(parent: Task): Promise<Order[]> {
  const given = process.argv[2];
  // npm runs scripts in the project's root, and says in INIT_CWD where the user is.
  const folder = given
    ? resolve(process.env.INIT_CWD ?? ".", given)
    : fileURLToPath(new URL("../../../node_modules/.pnpm", import.meta.url));
  const output = await scratchFolder(parent);
  return wrap("Find files", async (t) => {
    const files: SourceFile[] = [];
    for await (const file of t.track(filesUnder(folder), { unit: "files" })) {
      t.signal.throwIfAborted();
      files.push(file);
    }
    if (files.length === 0) throw new Error(`There are no files in ${folder}`);
    const largest = files.sort((a, b) => b.size - a.size).slice(0, MAX_FILES);
    t.succeed(`the ${largest.length} largest of ${files.length}`);
    return largest.map((file, index) => ({ ...file, target: join(output, `${index}.gz`) }));
  });
}

/** Compresses a file one chunk for each step, blocking meanwhile. Gzip members in a row make one gzip file. */
function* steps(t: Task, { path, size, target }: Order): Generator<void, number> {
  const [input, output] = [openSync(path, "r"), openSync(target, "w")];
  t.defer(() => [input, output].forEach(closeSync));
  const chunk = Buffer.alloc(CHUNK);
  let [done, written] = [0, 0];
  for (let length = readSync(input, chunk); length > 0; length = readSync(input, chunk)) {
    const packed = gzipSync(chunk.subarray(0, length), { level: 1 });
    writeFileSync(output, packed);
    written += packed.length;
    done += length;
    t.progress(done, size, { unit: "bytes" });
    t.signal.throwIfAborted();
    yield;
  }
  t.succeed(`${formatSize(size)} to ${formatSize(written)}`);
  return written;
}

/** Never lets the event loop turn, which suits a thread. Gives the compressed size. */
export function compressBlocking(t: Task, order: Order): number {
  const work = steps(t, order);
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Lets the event loop turn between chunks, as a queue's worker must to keep its lock. Gives the compressed size. */
export async function compressInTurns(t: Task, order: Order): Promise<number> {
  const work = steps(t, order);
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    await setImmediate();
  }
}

export function savings(orders: Order[], sizes: number[]): string {
  return `${formatSize(totalSize(orders))} to ${formatSize(sizes.reduce((sum, size) => sum + size, 0))}`;
}
