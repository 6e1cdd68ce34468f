import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { piped, tempFolder } from "../../../../test-support/processes.ts";
import { addSecretsIn } from "../../src/base/text/environment-secrets.ts";
import { mask } from "../../src/base/text/mask.ts";
import { configure, wrap } from "../../src/index.ts";
import { program, recorded } from "../support.ts";

let count = 0;
const fresh = () => `value-${String(++count).padStart(6, "0")}`;

function isMasked(name, value = fresh()) {
  addSecretsIn({ [name]: value });
  return mask(value) === "***";
}

test("a variable is a secret if its name says so and its value has 12 characters", () => {
  const secrets = `NPM_TOKEN TOKEN GITHUB_TOKEN_2 AWS_SECRET_ACCESS_KEY DB_PASSWORD PGPASSWORD OPENAI_API_KEY APIKEY
    SSH_PRIVATE_KEY npm_config__authToken npm_config__auth INPUT_GITHUB-TOKEN SMTP_PASS client_secret`;
  const others = `TOKEN_FILE DB_PASSWORD_PATH SECRETS_DIR OAUTH_TOKEN_URL SECRET_NAME PWD OLDPWD PATH CACHE_KEY
    PUBLIC_KEY SSH_AUTH_SOCK GIT_ASKPASS TOKENIZERS_PARALLELISM GOOGLE_APPLICATION_CREDENTIALS`;
  expect(secrets.split(/\s+/).filter((name) => !isMasked(name))).toEqual([]);
  expect(others.split(/\s+/).filter((name) => isMasked(name))).toEqual([]);
  expect(isMasked("SHORT_TOKEN", "elevenchars")).toBe(false);
});

test("of a URL in any variable, only a long password is a secret, also once it is decoded", () => {
  const urls = [
    "postgres://app:maple%2Friver@41@db/shop",
    "redis://:redis-password@cache",
    "amqp://guest:guest@mq",
  ];
  addSecretsIn({ SERVERS: urls.join(",") });
  expect([...urls, "maple/river@41"].map(mask)).toEqual([
    "postgres://app:***@db/shop",
    "redis://:***@cache",
    "amqp://guest:guest@mq",
    "***",
  ]);
});

test("a variable that is set while a task runs is masked, and the task's value is not", async () => {
  const { wrap, seen } = recorded();
  const token = fresh();
  const value = await wrap("Log in", (t) => {
    vi.stubEnv("LATE_TOKEN", token);
    t.log(token);
    return token;
  });
  expect([value, seen.summaries[0].logs]).toEqual([token, ["***"]]);
});

test("only configure takes maskEnvironment, and keeps it", () => {
  configure({ maskEnvironment: false });
  configure({});
  expect(isMasked("NPM_TOKEN")).toBe(false);
  configure({ maskEnvironment: undefined });
  expect(isMasked("NPM_TOKEN")).toBe(true);
  expect(() => wrap("A", () => {}, { maskEnvironment: false })).toThrow('Invalid option "maskEnvironment"');
});

test.each([
  [true, "using ***"],
  [false, "using npm_notARealToken"],
])("with maskEnvironment %s, the output and the log file have `%s`", async (isOn, line) => {
  const logFile = join(tempFolder(), "run.log");
  const { stderr } = await piped(
    program(`
      configure({ logFile: ${JSON.stringify(logFile)}, ${isOn ? "" : "maskEnvironment: false"} });
      await wrap("Publish", (t) => t.log("using " + process.env.NPM_TOKEN));`),
    { env: { NPM_TOKEN: "npm_notARealToken" } },
  );
  for (const text of [stderr, readFileSync(logFile, "utf8")]) expect(text).toContain(line);
});
