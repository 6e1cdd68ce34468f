// `size` bytes from one command, through gzip, into a file. The same commands are run by `exec` or by one shell.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { exec } from "@tasklight/adapter-exec";
import { wrap } from "tasklight";
import { compete } from "../contenders/contender.js";

const file = join(process.env.BENCH_FILES ?? ".", "dump.gz");
const dump = (size: number): string =>
  `yes "$(seq -f 'INSERT INTO orders VALUES (%.0f);' 2000)" | head -c ${size}`;

async function withExec(size: number): Promise<void> {
  const pipe = new PassThrough();
  await Promise.all([
    exec(dump(size), { shell: true, stdout: pipe }),
    exec("gzip", { input: pipe, stdout: file }),
  ]);
}

await compete({
  logs: async (size) => {
    if (process.argv[4] === "shell") execFileSync("sh", ["-c", `${dump(size)} | gzip > "$0"`, file]);
    else await wrap("Dump", () => withExec(size));
    rmSync(file);
  },
});
