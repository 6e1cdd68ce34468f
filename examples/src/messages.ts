// Messages, steps, live lines and a table, on the same terminal as tasks.
import { readdir } from "node:fs/promises";
import { wrap } from "tasklight";
import { batch, log, style } from "tasklight/log";
import { deriveKey } from "./support/work.js";

log.title("Prepare", { emoji: "🔧" });
log.with({ node: process.versions.node }).info("Starting in %s", style.important("example mode"));
log.debug("This is below the level, so it is never formatted");

const step = log.step("Read settings");
await readdir("no-such-folder").catch((cause) => log.warn(new Error("Using the defaults", { cause })));
log.generate("settings.json (in memory)");
step.end();

log.title("Keys", { emoji: "🔑" });
const rounds = 12;
const services = ["api", "web", "mail"].map((name) => ({
  name,
  line: log.live(name, { level: "activity" }),
  key: name,
}));
await wrap("Stretch keys", async () => {
  for (let round = 1; round <= rounds; round++) {
    for (const service of services) {
      service.key = await deriveKey(service.key);
      if (round % 3 === 0) service.line.progress(round, rounds);
    }
  }
});
batch(...services.map(({ line }) => line)).success();

log.blank();
log.table(
  ["Service", "Key", "Rounds"],
  services.map(({ name, key }) => [name, key, rounds]),
);
