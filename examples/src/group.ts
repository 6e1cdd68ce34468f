// Jobs in parallel, two at a time, under a header. One fails, and is allowed to.
import { group, labels, main } from "tasklight";
import { deriveKey } from "./support/work.js";

const passwords = {
  deploy: "correct horse battery",
  backup: "tr0ub4dor&3",
  metrics: "a long walk home",
  legacy: "1234",
};

await main(async () => {
  const checks = group({ title: "Check credentials", concurrency: 2, labels: labels.validating });
  for (const [account, password] of Object.entries(passwords)) {
    checks.go(
      account,
      async (t) => {
        t.hint("use 8 characters or more");
        t.log(`hashing ${password.length} characters`);
        await deriveKey(password, 3_000_000);
        if (password.length < 8) throw new Error("The password is too short");
        if (password.length < 12) t.warn("This password is on the short side");
      },
      { allowFailure: account === "legacy" },
    );
  }
  await checks.wait();
});
