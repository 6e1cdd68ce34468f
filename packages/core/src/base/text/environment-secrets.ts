import { shared } from "../shared.js";
import { addSecret } from "./mask.js";

/** A shorter value is more often a setting, such as "true" or "postgres", than a secret. */
const SHORTEST = 12;

const SECRET_WORD = /_(?:TOKEN|SECRET|PASSWORD|PASSWD|PASSPHRASE|CREDENTIAL)S?_|(?:TOKEN|SECRET|PASSWORD)_$/;
const SECRET_ENDING =
  /_(?:(?:API|ACCESS|ACCOUNT|APP|AUTH|DEPLOY|ENCRYPTION|LICENSE|MASTER|PRIVATE|SIGNING|SSH)_?KEY|PASS|PAT|_AUTH)_$/;
/** Such a variable says where a secret is, and masking it would hide ordinary paths and addresses. */
const PLACE_ENDING = /_(?:FILE|FILENAME|PATH|DIR|DIRECTORY|FOLDER|URL|URI|ENDPOINT|NAME|ARN)_$/;
const URL_PASSWORD = /:\/\/[^\s/:@]*:([^\s/]+)@/g;

export const environmentMasking: () => { isOn: boolean } = shared("environment", () => ({ isOn: true }));

/** Registers the values whose names mark a secret, and the passwords inside URLs. */
export function addSecretsIn(env: Readonly<Record<string, string | undefined>>): void {
  if (!environmentMasking().isOn) return;
  for (const [name, value] of Object.entries(env)) {
    if (value === undefined || value.length < SHORTEST) continue;
    if (marksSecret(name)) addSecret(value);
    if (!value.includes("@")) continue;
    for (const [, password = ""] of value.matchAll(URL_PASSWORD))
      if (password.length >= SHORTEST) addSecret(password);
  }
}

function marksSecret(name: string): boolean {
  const words = `_${name.toUpperCase().replace(/[^A-Z\d]/g, "_")}_`;
  return (SECRET_WORD.test(words) || SECRET_ENDING.test(words)) && !PLACE_ENDING.test(words);
}
