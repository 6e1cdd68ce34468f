// A gallery of the built-in themes. Name one to see it on tasks: npm run example -- themes nord
import { createRunner, main } from "tasklight";
import { log, style, symbols } from "tasklight/log";
import { themeByName, themes } from "tasklight/themes";
import { deriveKey } from "./support/work.js";

const [name] = process.argv.slice(2);

await main(async () => {
  if (name === undefined) {
    const rows = themes.map((theme) => [
      theme.name,
      style.color(`${symbols.success} done`, theme.success),
      style.color(`${symbols.warn} careful`, theme.warning),
      style.color(`${symbols.error} failed`, theme.failure),
      style.color(`${symbols.info} note`, theme.info),
      style.color(`${symbols.activity} busy`, theme.accent),
    ]);
    log.table(["Theme", "Success", "Warning", "Failure", "Info", "Accent"], rows);
    return;
  }
  const theme = themeByName(name);
  log.configure({ theme });
  log.info(`This is ${theme.name}`);
  await createRunner({ theme }).wrap("Derive keys", async (t) => {
    for (const account of t.track([..."abcdefghijklmnop"], { unit: "keys" })) t.log(await deriveKey(account));
    t.warn("These keys are only for show");
  });
});
