import {
  compete,
  files,
  hash,
  inPool,
  logLine,
  printerArgs,
  repeat,
  spin,
  titles,
  trivial,
  wait,
  waitThenCompute,
} from "./contender.js";

// The same work with no library and no output: the floor for everyone.
await compete({
  empty: trivial,
  jobs: (size) => inPool(titles(size), trivial),
  hash: (size) => inPool(files(size), hash),
  compute: (size) => inPool(titles(size), waitThenCompute),
  wait: (size) => inPool(titles(size), wait),
  limited: (size) => inPool(titles(size), wait),
  progress: (size) => repeat(size, () => {}),
  logs: (size) => repeat(size, logLine),
  spin: (size) => Promise.all(titles(size).map(spin)),
  async lines(size) {
    const child = (await import("node:child_process")).spawn(process.execPath, printerArgs(size));
    await new Promise((resolve) => child.stdout.resume().on("end", resolve));
  },
});
