// Far more work than fits in memory, if any of it were kept. Run under a small heap.
import { exec } from "@tasklight/adapter-exec";
import { type Task, wrap } from "tasklight";
import { compete, printerArgs, trivial } from "../contenders/contender.js";

const LINE_SIZE = 1000;

await compete({
  jobs: (size) =>
    wrap("Root", async () => {
      for (let index = 0; index < size; index++) await wrap(`Task ${index}`, trivial);
    }),
  logs: (bytes) =>
    wrap("Root", (t: Task) => {
      for (let index = 0; index < bytes / LINE_SIZE; index++) t.log(`${index} `.padEnd(LINE_SIZE, "x"));
    }),
  lines: (size) => wrap("Root", () => exec(process.execPath, printerArgs(size))),
});
