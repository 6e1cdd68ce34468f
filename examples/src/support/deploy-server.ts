// The server that follow-deploy.ts starts. It builds a small site, and copies and checks it for each region.
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { promisify } from "node:util";
import { brotliCompress, brotliDecompress } from "node:zlib";
import { handler } from "@tasklight/adapter-http";
import { group, type Task, wrap } from "tasklight";
import { HOST } from "./listen.js";
import { deriveKey, scratchFolder } from "./work.js";

export interface Order {
  regions: string[];
  /** A region whose copy gets damaged, to show a failure. */
  damage?: string | undefined;
}

export interface Release {
  pages: number;
  signature: string;
}

const PAGES = 24;

async function deploy(t: Task, req: IncomingMessage): Promise<Release> {
  const { regions, damage } = (await json(req)) as Order;
  const folder = await scratchFolder(t);

  t.stage("Build", 1, 2);
  const pages = await wrap("Build pages", buildPages);
  const signature = await wrap("Sign", () => deriveKey(Buffer.concat(pages).toString("base64"), 600_000));

  t.stage("Roll out", 2, 2);
  await group({ concurrency: 2 }).map(
    regions,
    (region) => region,
    (job, region, index) => rollOut(job, pages, join(folder, `${index}`), region === damage),
  );
  return { pages: pages.length, signature };
}

async function buildPages(t: Task): Promise<Buffer[]> {
  const pages: Buffer[] = [];
  for (const page of t.track([...Array(PAGES).keys()], { unit: "pages" })) {
    t.signal.throwIfAborted();
    const rows = Array.from({ length: 1000 }, (_, row) => `<li>${page} × ${row} = ${page * row}</li>`);
    pages.push(await promisify(brotliCompress)(`<ul>${rows.join("")}</ul>`));
    t.log(`table-${page}.html`);
  }
  return pages;
}

async function rollOut(t: Task, pages: Buffer[], folder: string, isDamaged: boolean): Promise<void> {
  await mkdir(folder);
  for (const [index, page] of t.track([...pages.entries()], { unit: "pages" })) {
    t.signal.throwIfAborted();
    const path = join(folder, `${index}.br`);
    await writeFile(path, isDamaged && index === PAGES / 2 ? page.subarray(0, 100) : page, { flush: true });
    await promisify(brotliDecompress)(await readFile(path)).catch((cause) => {
      throw new Error(`table-${index}.html is damaged`, { cause });
    });
  }
}

// Quiet, since it shares a terminal with its client.
const server = createServer(handler("Deploy", deploy, { stream: true, mode: "quiet" }));
server.listen(0, HOST, () => process.send?.((server.address() as AddressInfo).port));
// Ctrl-C reaches both processes. This one stays to clean up, and goes when its parent has.
process.on("SIGINT", () => {});
process.on("disconnect", () => server.close());
