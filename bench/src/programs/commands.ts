// `commands.js jobs SIZE tinyexec|tasklight`: short commands in a row.
import { compete, expectCount } from "../contenders/contender.js";

type Run = (file: string, args: string[]) => PromiseLike<{ stdout: string }>;

async function inTurn(size: number, run: Run): Promise<void> {
  let lines = 0;
  for (let index = 0; index < size; index++) if ((await run("echo", ["done"])).stdout === "done\n") lines++;
  expectCount(lines, size);
}

await compete({
  async jobs(size) {
    if (process.argv[4] === "tinyexec") return inTurn(size, (await import("tinyexec")).x);
    const [{ wrap }, { exec }] = await Promise.all([import("tasklight"), import("@tasklight/adapter-exec")]);
    return wrap("Commands", () => inTurn(size, (file, args) => exec(file, args)));
  },
});
