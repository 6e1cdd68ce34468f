// The third level: started by a package's build script.
import { equal } from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { main, wrap } from "tasklight";

await main(() =>
  wrap("Check exports", async (t) => {
    const bundle: Record<string, number> = await import(pathToFileURL("bundle.js").href);
    const entries = Object.entries(bundle);
    for (const [name, value] of entries) equal(value, Number(name.split("v")[1]) ** 2);
    t.succeed(`${entries.length} right`);
  }),
);
