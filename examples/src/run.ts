// `npm run example -- <name> [arguments]`: runs one example in this process, so that it keeps the terminal.
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";

const names = readdirSync(new URL(".", import.meta.url))
  .filter((file) => file.endsWith(".js") && file !== "run.js")
  .map((file) => file.slice(0, -3));
const [name = ""] = process.argv.splice(2, 1);

if (names.includes(name)) {
  const url = new URL(`${name}.js`, import.meta.url);
  process.argv[1] = fileURLToPath(url);
  await import(url.href);
} else {
  console.error(`${name ? `There is no example "${name}". ` : ""}Choose one of: ${names.join(", ")}`);
  process.exitCode = 1;
}
