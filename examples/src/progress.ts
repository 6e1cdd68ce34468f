// Progress as a fraction, as counts with a rate and time left, and taken from a loop.
import { wrap } from "tasklight";
import { deriveKey } from "./support/work.js";

const accounts = Array.from({ length: 40 }, (_, index) => `account-${index + 1}`);

await wrap("Rotate keys", async () => {
  await wrap("Master key", async (t) => {
    let key = "seed";
    for (let round = 1; round <= 20; round++) {
      key = await deriveKey(key);
      t.progress(round / 20, key);
    }
  });

  await wrap("Account keys", async (t) => {
    for (const account of t.track(accounts, { unit: "keys" })) await deriveKey(account);
  });
});
