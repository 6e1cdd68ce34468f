// A checksum tool: `cli manifest create <folder> <file>`, `cli manifest verify <folder> <file>`, `cli hash <files...>`.
// Every command takes --verbose, --quiet, --no-color, --progress <mode> and --log-file <path>.
import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { readFile, stat, writeFile } from "node:fs/promises";
import { join, relative, resolve } from "node:path";
import { action, addOutputOptions } from "@tasklight/adapter-commander";
import { Command } from "commander";
import { group, type Task, wrap } from "tasklight";
import { filesUnder } from "./support/files.js";

// npm runs scripts in the project's root, and says in INIT_CWD where the user is.
process.chdir(process.env.INIT_CWD ?? ".");

const program = addOutputOptions(new Command("cli").description("Makes and checks SHA-256 checksums."));

program
  .command("hash <files...>")
  .description("print the checksum of each file")
  .action(
    action("Hash", async (_t, files: string[]) => {
      const sums = await group({ concurrency: 4 }).map(files, String, checksum);
      // Results go to stdout and progress to stderr, so `cli hash * > sums` shows one and saves the other.
      process.stdout.write(files.map((file, index) => `${sums[index]}  ${file}\n`).join(""));
    }),
  );

const manifest = program.command("manifest").description("record a folder's contents, and check them later");

manifest
  .command("create <folder> <file>")
  .description("write the checksums of a folder to a file that sha256sum can read")
  .action(
    action(
      (folder) => `Record ${folder}`,
      async (t, folder: string, file: string) => {
        const sums = await checksums(folder, file);
        await writeFile(file, [...sums].map(([name, sum]) => `${sum}  ${name}\n`).join(""));
        t.succeed(`${sums.size} files in ${file}`);
      },
    ),
  );

manifest
  .command("verify <folder> <file>")
  .description("fail if a recorded file has changed or is gone")
  .action(
    action(
      (folder) => `Verify ${folder}`,
      async (t, folder: string, file: string) => {
        t.hint(`to record the folder as it is, run: cli manifest create ${folder} ${file}`);
        const recorded = await readManifest(file);
        const sums = await checksums(folder, file);
        for (const name of sums.keys()) if (!recorded.has(name)) t.warn(`${name} is new`);
        const changed = [...recorded.keys()].filter((name) => sums.get(name) !== recorded.get(name));
        if (changed.length > 0) {
          throw Object.assign(new Error(`Changed or gone: ${changed.join(", ")}`), { exitCode: 2 });
        }
        t.succeed(`${recorded.size} files match`);
      },
    ),
  );

await program.parseAsync();

async function readManifest(file: string): Promise<Map<string, string>> {
  const lines = new TextDecoder().decode(await readFile(file)).split(/\r?\n/);
  const sums = new Map<string, string>();
  for (const [index, line] of lines.entries()) {
    const [, sum, name] = /^([0-9a-f]{64}) {2}(.+)$/.exec(line) ?? [];
    if (sum && name) sums.set(name, sum);
    else if (line !== "") throw new Error(`Line ${index + 1} of ${file} is not a checksum and a name`);
  }
  return sums;
}

async function checksums(folder: string, manifestFile: string): Promise<Map<string, string>> {
  const names = await wrap("Find files", async (t) => {
    if (!(await stat(folder)).isDirectory()) throw new Error(`${folder} is not a folder`);
    const found: string[] = [];
    for await (const { path } of t.track(filesUnder(folder), { unit: "files" })) {
      t.signal.throwIfAborted();
      if (resolve(path) !== resolve(manifestFile)) found.push(relative(folder, path));
    }
    return found.sort();
  });
  return wrap("Hash files", async (t) => {
    const sums = new Map<string, string>();
    for (const name of t.track(names, { unit: "files" })) {
      const sum = await sha256(createReadStream(join(folder, name), { signal: t.signal }));
      t.log(`${sum.slice(0, 12)}  ${name}`);
      sums.set(name, sum);
    }
    return sums;
  });
}

async function checksum(t: Task, file: string): Promise<string> {
  const { size } = await stat(file);
  return sha256(t.track(createReadStream(file, { signal: t.signal }), { total: size, unit: "bytes" }));
}

async function sha256(chunks: AsyncIterable<Buffer>): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest("hex");
}
