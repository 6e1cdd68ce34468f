import { allReleases, shared } from "../shared.js";

/** A shorter value is more often a setting, such as "true" or "postgres", than a secret. */
export const SHORTEST_GUESSED_SECRET = 12;

/** Reading the environment takes about 0.1 ms. So after a burst of reads, there is one in each period. */
const BURST = 16;
const PERIOD_MS = 20;

// These are tried on a name in capitals, with `_` around each of its words.
const SECRET_WORD = /_(?:TOKEN|SECRET|PASSWORD|PASSWD|PASSPHRASE|CREDENTIAL)S?_|(?:TOKEN|SECRET|PASSWORD)_$/;
const SECRET_ENDING =
  /_(?:(?:API|ACCESS|ACCOUNT|APP|AUTH|DEPLOY|ENCRYPTION|LICENSE|MASTER|PRIVATE|SIGNING|SSH)_?KEY|PASS|PAT|_AUTH)_$/;
/** Such a variable says where a secret is, and masking it would hide ordinary paths and addresses. */
const PLACE_ENDING =
  /_(?:FILE|FILENAME|PATH|DIR|DIRECTORY|FOLDER|URL|URI|ENDPOINT|NAME|ARN|APPLICATION_CREDENTIALS)_$/;
const URL_PASSWORD = /:\/\/[^\s/:@]*:([^\s/]+)@/g;

export const environmentMasking: () => { isOn: boolean; nextReadAt: number } = shared("environment", () => ({
  isOn: true,
  nextReadAt: 0,
}));

/** Call it before making text to show. The environment is read again, since a program may load a `.env` at any time. */
export function readEnvironmentSecrets(): void {
  const state = environmentMasking();
  const now = Date.now();
  // The second test is for a clock that was set back.
  if (now < state.nextReadAt && now >= state.nextReadAt - PERIOD_MS) return;
  state.nextReadAt = Math.min(now, Math.max(state.nextReadAt, now - BURST * PERIOD_MS)) + PERIOD_MS;
  addSecretsIn(process.env);
}

/** Registers the values whose names mark a secret, and the passwords inside URLs. */
export function addSecretsIn(env: Readonly<Record<string, string | undefined>>): void {
  if (!environmentMasking().isOn) return;
  const { secrets } = allReleases();
  for (const name of Object.keys(env)) {
    const value = env[name];
    if (value === undefined || value.length < SHORTEST_GUESSED_SECRET || secrets.has(value)) continue;
    if (marksSecret(name)) secrets.add(value);
    if (!value.includes("@")) continue;
    for (const [, password = ""] of value.matchAll(URL_PASSWORD)) {
      if (password.length >= SHORTEST_GUESSED_SECRET) secrets.add(password).add(percentDecoded(password));
    }
  }
}

export function marksSecret(name: string): boolean {
  const words = `_${name.toUpperCase().replace(/[^A-Z\d]/g, "_")}_`;
  return (SECRET_WORD.test(words) || SECRET_ENDING.test(words)) && !PLACE_ENDING.test(words);
}

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
