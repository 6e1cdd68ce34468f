// A release of five npm packages to a folder that stands for a registry, at no more than two uploads a second.
// The registry is down for the fourth upload. Run it again, and it goes on from there. Or press Ctrl-C at any point.
// Its files are in the folder that the first argument names, or else in the system's temporary folder.
import { constants, existsSync } from "node:fs";
import { copyFile, mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { exec } from "@tasklight/adapter-exec";
import { group, limit, main, type Task, wrap } from "tasklight";
import { resumable } from "tasklight/resume";

const VERSION = "2.1.0";
const names = ["colors", "icons", "layout", "forms", "charts"];

const home = resolve(process.argv[2] ?? join(tmpdir(), "tasklight-resume-example"), `release-${VERSION}`);
const [registry, tarballs, outage] = [join(home, "registry"), join(home, "tarballs"), join(home, "outage")];
const uploads = limit({ name: "the registry", concurrency: 1, rate: { count: 2, per: 1000 } });

await main(() =>
  resumable(`release-${VERSION}`, () => wrap(`Release ${VERSION}`, release), { folder: home }),
);

async function release(t: Task): Promise<void> {
  await wrap("Prepare", prepare, { key: "prepare" });
  // On the second run these names come from the record.
  const files = await group({ title: "Pack", concurrency: 2 }).map(names, pack, {
    key: (name) => `pack ${name}`,
  });
  await group({ title: "Publish", limit: uploads, failFast: true }).map(files, publish, {
    key: (file) => `publish ${file}`,
  });
  // With no key, it runs each time.
  await wrap("Verify", () => verify(files));
  t.succeed(`${files.length} packages`);
}

async function prepare(): Promise<void> {
  for (const folder of [registry, tarballs]) {
    await rm(folder, { recursive: true, force: true });
    await mkdir(folder);
  }
  for (const name of names) {
    const folder = join(home, "packages", name);
    await mkdir(folder, { recursive: true });
    await writeFile(join(folder, "package.json"), JSON.stringify({ name, version: VERSION }));
    await writeFile(join(folder, "index.js"), `exports.name = "${name}";\n`);
  }
  await writeFile(outage, "");
}

async function pack(_t: Task, name: string): Promise<string> {
  const cwd = join(home, "packages", name);
  const { stdout } = await exec("npm", ["pack", "--silent", "--offline", "--pack-destination", tarballs], {
    cwd,
  });
  return stdout.trim();
}

async function publish(t: Task, file: string): Promise<void> {
  const published = await readdir(registry);
  // A step that was under way at a crash runs again, so it has to allow for having done its work.
  if (published.includes(file)) return t.succeed("was there already");
  if (published.length === 3 && existsSync(outage)) {
    await rm(outage);
    throw new Error("503 Service Unavailable");
  }
  await copyFile(join(tarballs, file), join(registry, file), constants.COPYFILE_EXCL);
}

async function verify(files: string[]): Promise<void> {
  for (const file of files) {
    const [packed, published] = [await readFile(join(tarballs, file)), await readFile(join(registry, file))];
    if (!packed.equals(published)) throw new Error(`The registry's ${file} is not what was packed`);
  }
}
