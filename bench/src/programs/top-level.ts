// `top-level.js jobs SIZE alone|nested`: tasks in a row, with no parent or under one.
import { compete, titles, trivial } from "../contenders/contender.js";

await compete({
  async jobs(size) {
    const { wrap } = await import("tasklight");
    const inTurn = async (): Promise<void> => {
      for (const title of titles(size)) await wrap(title, trivial);
    };
    await (process.argv[4] === "nested" ? wrap("Parent", inTurn) : inTurn());
  },
});
