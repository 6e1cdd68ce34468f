import { DefaultReporter } from "vitest/node";

/** Prints the failures and the final counts, and in a terminal the progress. */
export default class extends DefaultReporter {
  constructor() {
    super({ silent: "passed-only" });
  }

  printTestModule(file) {
    if (file.state() === "failed") super.printTestModule(file);
  }
}
