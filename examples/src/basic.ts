// One call makes work visible, and gives back its value.
import { readdir } from "node:fs/promises";
import { wrap } from "tasklight";

const files = await wrap("List this folder", async (t) => {
  const names = await readdir(".");
  t.succeed(`${names.length} entries`);
  return names;
});

console.log(files.join("\n"));
