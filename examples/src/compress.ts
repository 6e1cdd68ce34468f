// `npm start [folder]`: finds a folder's files, then hashes and compresses them in parallel.
import { createHash } from "node:crypto";
import { createReadStream, createWriteStream } from "node:fs";
import { stat } from "node:fs/promises";
import { join, relative, resolve, sep } from "node:path";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { createGzip } from "node:zlib";
import { group, main, type Task, wrap } from "tasklight";
import { filesUnder, formatSize, type SourceFile, totalSize } from "./support/files.js";
import { scratchFolder } from "./support/work.js";

const MAX_ARCHIVES = 8;
const dependencies = fileURLToPath(new URL("../../node_modules/.pnpm", import.meta.url));
const given = process.argv[2];
// npm runs scripts in the project's root, and says in INIT_CWD where the user is.
const folder = given ? resolve(process.env.INIT_CWD ?? ".", given) : dependencies;

await main(() =>
  wrap(`Archive ${given ?? "the largest dependencies"}`, async (t) => {
    t.stage("Scan", 1, 2);
    const files = await wrap("Find files", findFiles);

    t.stage("Compress", 2, 2);
    const output = await scratchFolder(t);
    const entries = splitByEntry(files);
    const sizes = await group({ concurrency: 3 }).map(
      entries,
      ([name]) => name,
      (job, [, members], index) => archive(job, members, join(output, `${index}.gz`)),
    );
    const before = totalSize(entries.flatMap(([, members]) => members));
    t.succeed(`${formatSize(before)} to ${formatSize(sizes.reduce((sum, size) => sum + size, 0))}`);
  }),
);

async function findFiles(t: Task): Promise<SourceFile[]> {
  t.hint("name a folder that exists, as in: npm start -- docs");
  const info = await stat(folder).catch(() => undefined);
  if (!info?.isDirectory()) throw new Error(`There is no folder at ${folder}`);
  const files: SourceFile[] = [];
  for await (const file of t.track(filesUnder(folder), { unit: "files" })) {
    t.signal.throwIfAborted();
    files.push(file);
  }
  t.succeed(`${files.length.toLocaleString("en")} found`);
  return files;
}

/** One list for each of the folder's largest entries, and one for the rest. */
function splitByEntry(files: SourceFile[]): [name: string, files: SourceFile[]][] {
  const entries = new Map<string, SourceFile[]>();
  for (const file of files) {
    const entry = relative(folder, file.path).split(sep)[0] as string;
    // pnpm names a package's folder @scope+name@version.
    const name = given ? entry : entry.replace(/(?<=.)@.*/, "").replace("+", "/");
    entries.get(name)?.push(file) ?? entries.set(name, [file]);
  }
  const sorted = [...entries].sort(([, a], [, b]) => totalSize(b) - totalSize(a));
  // The rest of the dependencies are tens of thousands of small files, too slow for a first look.
  if (!given || sorted.length <= MAX_ARCHIVES) return sorted.slice(0, MAX_ARCHIVES);
  const rest = sorted.splice(MAX_ARCHIVES - 1);
  return [[`${rest.length} smaller ones`, rest.flatMap(([, members]) => members)], ...sorted];
}

async function archive(t: Task, files: SourceFile[], target: string): Promise<number> {
  const hash = createHash("sha256");
  async function* contents(): AsyncGenerator<Buffer> {
    for (const file of files) {
      for await (const chunk of createReadStream(file.path, { highWaterMark: 2 ** 18 })) {
        hash.update(chunk);
        yield chunk;
      }
    }
  }
  const tracked = t.track(contents(), { total: totalSize(files), unit: "bytes" });
  await pipeline(tracked, createGzip({ level: 1, chunkSize: 2 ** 18 }), createWriteStream(target), {
    signal: t.signal,
  });
  const { size } = await stat(target);
  t.fields({ sha256: hash.digest("hex").slice(0, 8) });
  t.succeed(formatSize(size));
  return size;
}
