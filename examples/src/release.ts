// A release on real files: jobs that depend on each other, a retry, and a rollback.
// Press Ctrl-C during the upload, or pass --fail, and the published files are taken back.
import { createHash } from "node:crypto";
import { copyFile, mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { group, main, type Task, wrap } from "tasklight";
import { deriveKey, scratchFolder } from "./support/work.js";

const modules = Array.from({ length: 24 }, (_, index) => `module-${index + 1}.js`);

await main(() =>
  wrap("Release 1.4.0", async (t) => {
    const folder = await scratchFolder(t);
    const [build, site, lock] = [join(folder, "build"), join(folder, "site"), join(folder, "site.lock")];
    // An earlier release still holds the lock, and lets go once it has been asked for.
    await writeFile(lock, "1.3.9");

    const jobs = group({ failFast: true });
    const built = jobs.go("Build", (job) => buildInto(job, build));
    const summed = jobs.go("Checksums", (job) => checksum(job, build), { after: [built] });
    const locked = jobs.go("Lock the site", (job) => takeLock(job, lock), {
      retry: { times: 3, delay: 600 },
    });
    const uploaded = jobs.go("Upload", (job) => upload(job, t, build, site), {
      after: [summed, locked],
      timeout: 60_000,
    });
    const verified = jobs.go("Verify", () => verify(site), { after: [uploaded] });
    jobs.go("Announce", () => writeFile(join(site, "LATEST"), "1.4.0"), { after: [verified] });
    await jobs.wait();
  }),
);

async function buildInto(t: Task, build: string): Promise<void> {
  await mkdir(build);
  for (const name of t.track(modules, { unit: "modules" })) {
    await writeFile(join(build, name), gzipSync(`export const key = "${await deriveKey(name, 60_000)}";`));
  }
}

async function checksum(t: Task, build: string): Promise<void> {
  const hash = createHash("sha256");
  for (const name of modules) hash.update(await readFile(join(build, name)));
  t.fields({ sha256: hash.digest("hex").slice(0, 8) });
}

async function takeLock(t: Task, lock: string): Promise<void> {
  try {
    await writeFile(lock, "1.4.0", { flag: "wx" });
    t.succeed("taken");
  } catch (cause) {
    await rm(lock);
    throw new Error("Another release holds the lock", { cause });
  }
}

async function upload(t: Task, release: Task, build: string, site: string): Promise<void> {
  await mkdir(site);
  // On the release, not on this job: a later job's failure has to undo the upload too.
  release.rollback(() =>
    wrap("Roll back", async (undo) => {
      const published = await readdir(site);
      await rm(site, { recursive: true });
      undo.succeed(`removed ${published.length} files`);
    }),
  );
  for (const name of t.track(modules, { unit: "files" })) {
    t.signal.throwIfAborted();
    await copyFile(join(build, name), join(site, name));
    await writeFile(join(site, `${name}.sig`), await deriveKey(name, 400_000));
  }
}

async function verify(site: string): Promise<void> {
  if (process.argv.includes("--fail")) await rm(join(site, "module-7.js"));
  const published = new Set(await readdir(site));
  const missing = modules.filter((name) => !published.has(name));
  if (missing.length > 0) throw new Error(`Missing from the site: ${missing.join(", ")}`);
}
