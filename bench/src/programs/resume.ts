// Trivial jobs without keys, with keys, or resumed. The third argument says which.
import { CONCURRENCY, compete, titles, trivial } from "../contenders/contender.js";

/** `keyed` fails at its very end, which leaves the record that `resumed` then reads. */
export type Variant = "plain" | "keyed" | "resumed";

const variant = process.argv[4] as Variant;
const INTERRUPTION = new Error("Interrupted");

function mustNotRun(): never {
  throw new Error("A finished job ran again");
}

await compete({
  async map(size) {
    const { group } = await import("tasklight");
    const jobs = () => group({ concurrency: CONCURRENCY });
    if (variant === "plain") return jobs().map(titles(size), String, trivial);

    const { resumable } = await import("tasklight/resume");
    const run = async (): Promise<void> => {
      await jobs().map(titles(size), String, variant === "resumed" ? mustNotRun : trivial, { key: String });
      if (variant === "keyed") throw INTERRUPTION;
    };
    return resumable("bench", run, { folder: process.env.BENCH_FILES }).catch((error) => {
      if (error !== INTERRUPTION) throw error;
    });
  },
});
