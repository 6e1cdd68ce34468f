// One package's build script. It knows nothing about being nested, and works just as well alone.
import { readdir, readFile, writeFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { brotliCompress } from "node:zlib";
import { exec } from "@tasklight/adapter-exec";
import { main, wrap } from "tasklight";

await main(async () => {
  await wrap("Bundle", async (t) => {
    const parts: string[] = [];
    let compressed = 0;
    for (const file of t.track(await readdir("src"), { unit: "modules" })) {
      const code = (await readFile(`src/${file}`, "utf8")).replaceAll(/ \/\/.*/g, "");
      compressed += (await promisify(brotliCompress)(code)).length;
      parts.push(code);
    }
    await writeFile("bundle.js", parts.join("\n"));
    t.succeed(`${Math.round(compressed / 1000)} kB`);
  });
  await wrap("Test", () =>
    exec(process.execPath, [fileURLToPath(new URL("test-package.js", import.meta.url))]),
  );
});
