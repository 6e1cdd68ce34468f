// Two parallel tasks each ask a question, and other prompt libraries borrow the terminal.
// Answers can be piped too: printf 'y\nStaging\n' | npm run example -- prompts
import { group, main, suspend, wrap } from "tasklight";
import { confirm, input } from "tasklight/prompt";
import { deriveKey } from "./support/work.js";

await main(() =>
  wrap("Set up", async (t) => {
    const jobs = group();
    jobs.go("Key", async (job) => {
      if (await confirm("Make a new key?", { default: true })) job.succeed(await deriveKey("new", 2_000_000));
      else job.skip("kept the old one");
    });
    jobs.go("Name", async (job) => {
      job.succeed(
        await input("Name of the site", {
          default: "demo",
          validate: (name) => /^\w+$/.test(name) || "Use letters and digits",
        }),
      );
    });
    await jobs.wait();
    if (!process.stdin.isTTY) return;

    const inquirer = await import("@inquirer/prompts");
    const region = await suspend(() =>
      inquirer.select({ message: "Region", choices: [{ value: "eu" }, { value: "us" }] }),
    );
    const clack = await import("@clack/prompts");
    const size = await suspend(() =>
      clack.select({ message: "Size", options: [{ value: "small" }, { value: "large" }] }),
    );
    if (clack.isCancel(size)) t.cancel("no size was chosen");
    else t.fields({ region, size });
  }),
);
