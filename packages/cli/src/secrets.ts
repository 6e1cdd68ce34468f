import { secret } from "tasklight";
import { notice } from "tasklight/adapter";

/** Registers the values of the environment variables that `--secret` names. */
export function registerSecrets(names: readonly string[]): void {
  for (const name of names) {
    const value = process.env[name];
    if (value !== undefined) secret(value);
    // `--secret $TOKEN` is an easy slip, and then the "name" must not be shown.
    else if (!/^[a-z_]\w*$/i.test(name) || Object.values(process.env).includes(name))
      throw new Error("--secret takes the name of an environment variable, not its value");
    // No error, since the same script runs on machines that have no need of the secret.
    else notice(`--secret ${name} masks nothing, since that variable is not set`);
  }
}
