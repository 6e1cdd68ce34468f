import { compete, expectCount, printerArgs } from "./contender.js";

await compete({
  async lines(size) {
    const { execa } = await import("execa");
    let count = 0;
    for await (const _line of execa(process.execPath, printerArgs(size))) count++;
    expectCount(count, size);
  },
});
