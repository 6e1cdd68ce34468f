import { builtin } from "../builtin.js";
import { allReleases, shared } from "../shared.js";

/** A shorter value is more often a setting, such as "true" or "postgres", than a secret. */
export const SHORTEST_GUESSED_SECRET = 12;

/** Reading the environment takes about 0.1 ms. So after a burst of reads, there is one in each period. */
const BURST = 16;
const PERIOD_MS = 20;

// Lists, since compiling patterns for these would add a millisecond to the start of every program.
const SECRET_WORDS =
  "TOKEN TOKENS SECRET SECRETS PASSWORD PASSWORDS PASSWD PASSPHRASE CREDENTIAL CREDENTIALS".split(" ");
/** These count even at the end of a longer word, as in `PGPASSWORD`. */
const SECRET_ENDINGS = ["TOKEN", "SECRET", "PASSWORD", "APIKEY", "_PASS", "_PAT", "__AUTH"];
/** What makes a final `KEY` a secret one, unlike that of a cache. */
const KEY_KINDS = "API ACCESS ACCOUNT APP AUTH DEPLOY ENCRYPTION LICENSE MASTER PRIVATE SIGNING SSH".split(
  " ",
);
/** A name that ends in one of these says where a secret is, and masking its value would hide ordinary paths. */
const PLACES = "FILE FILENAME PATH DIR DIRECTORY FOLDER URL URI ENDPOINT NAME ARN".split(" ");
const URL_PASSWORD = /:\/\/[^\s/:@]*:([^\s/]+)@/g;

interface Masking {
  readonly secrets: Set<string>;
  /** Whether the environment is searched for secrets. */
  isOn: boolean;
  nextReadAt: number;
  /** Swaps new secrets with linked threads. The first link sets it. */
  sync: (() => void) | undefined;
}

/** One object, since every line that is shown looks at it. */
export const environmentMasking: () => Masking = shared("masking", () => ({
  secrets: allReleases().secrets,
  isOn: true,
  nextReadAt: 0,
  sync: undefined,
}));

/** Call it before making text to show. The environment is read again, since a program may load a `.env` at any time. */
export function readEnvironmentSecrets(now: number = Date.now()): void {
  const state = environmentMasking();
  // The second test is for a clock that was set back.
  if (now < state.nextReadAt && now >= state.nextReadAt - PERIOD_MS) return;
  state.nextReadAt = Math.min(now, Math.max(state.nextReadAt, now - BURST * PERIOD_MS)) + PERIOD_MS;
  addSecretsIn(process.env);
}

/** Registers the values whose names mark a secret, and the passwords inside URLs. */
export function addSecretsIn(env: Readonly<Record<string, string | undefined>>): void {
  const { isOn, secrets } = environmentMasking();
  if (!isOn) return;
  // `Object.keys` would look each variable up once more, to see whether it is enumerable.
  for (const name of Object.getOwnPropertyNames(env)) {
    const value = env[name];
    if (value === undefined || value.length < SHORTEST_GUESSED_SECRET || secrets.has(value)) continue;
    if (marksSecret(name)) secrets.add(value);
    if (!value.includes("@")) continue;
    for (const [, password = ""] of value.matchAll(URL_PASSWORD)) {
      if (password.length < SHORTEST_GUESSED_SECRET) continue;
      secrets.add(password).add(builtin("node:querystring").unescape(password));
    }
  }
}

export function marksSecret(name: string): boolean {
  const capitals = name.toUpperCase().replaceAll("-", "_");
  const words = capitals.split("_");
  const last = words.at(-1) as string;
  if (PLACES.includes(last) || capitals === "GOOGLE_APPLICATION_CREDENTIALS") return false;
  if (last === "KEY" && KEY_KINDS.includes(words.at(-2) as string)) return true;
  return (
    words.some((word) => SECRET_WORDS.includes(word)) || SECRET_ENDINGS.some((end) => capitals.endsWith(end))
  );
}
