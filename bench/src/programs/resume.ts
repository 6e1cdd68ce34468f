// Trivial jobs without keys, with keys, resumed or rolled back, or many runs in one folder. The third argument says which.
import type { Task } from "tasklight";
import { CONCURRENCY, compete, titles, trivial } from "../contenders/contender.js";

/** `keyed` fails at its very end, which leaves the record that `resumed` then reads. */
export type Variant = "plain" | "keyed" | "resumed" | "rollbacks" | "records";

const variant = process.argv[4] as Variant;
const INTERRUPTION = new Error("Interrupted");

function interrupt(): never {
  throw INTERRUPTION;
}

function ignoreInterruption(error: unknown): void {
  if (error !== INTERRUPTION) throw error;
}

function mustNotRun(): never {
  throw new Error("A finished job ran again");
}

await compete({
  async map(size) {
    const { configure, group, wrap } = await import("tasklight");
    const jobs = () => group({ concurrency: CONCURRENCY });
    if (variant === "plain") return jobs().map(titles(size), String, trivial);

    const { resumable } = await import("tasklight/resume");
    const options = { folder: process.env.BENCH_FILES, fresh: variant !== "resumed" };
    const step = (key: string): Promise<void> => wrap("Step", trivial, { key });
    if (variant === "rollbacks" || variant === "records") configure({ mode: "quiet" });

    if (variant === "records") {
      // A folder of its own, so that the records of a larger sample do not slow a smaller one.
      const folder = `${options.folder}/records-${process.pid}`;
      for (const id of titles(size))
        await resumable(id, () => step("a").then(interrupt), { folder }).catch(ignoreInterruption);
      return;
    }
    // Every other job keeps its step, among which the rollbacks of the rest must find their own.
    async function halfRolledBack(t: Task, item: string, index: number): Promise<void> {
      t.rollback(trivial);
      await step(item);
      if (index % 2 === 1) interrupt();
    }
    const run = async (): Promise<void> => {
      if (variant === "rollbacks")
        await jobs()
          .map(titles(size), () => "Job", halfRolledBack)
          .catch(interrupt);
      await jobs().map(titles(size), String, variant === "resumed" ? mustNotRun : trivial, { key: String });
      if (variant === "keyed") interrupt();
    };
    return resumable("bench", run, options).catch(ignoreInterruption);
  },
});
