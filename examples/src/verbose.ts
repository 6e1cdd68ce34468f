// Log lines normally vanish when a task succeeds. In verbose mode they stay.
import { createRunner } from "tasklight";
import { deriveKey } from "./support/work.js";

for (const mode of ["auto", "verbose"] as const) {
  await createRunner({ mode }).wrap(`Keys in ${mode} mode`, async (t) => {
    for (const service of ["api", "web", "mail", "queue", "search", "billing"]) {
      t.log("%s: %s", service, await deriveKey(service, 600_000));
    }
  });
}
