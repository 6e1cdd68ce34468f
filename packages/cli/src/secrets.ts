import { secret } from "tasklight";
import { maskSecrets, notice } from "tasklight/adapter";

/** As people name variables. A token, also one in capitals, has digits and no underscore between them. */
const USUAL_NAME = /^(?:[A-Z]+|[A-Z\d]+(?:_[A-Z\d]+)+)$/;

/** Registers the values of the environment variables that `--secret` names. */
export function registerSecrets(names: readonly string[]): void {
  for (const name of names) {
    const value = process.env[name];
    const shown = USUAL_NAME.test(name) ? name : "***";
    if (value !== undefined) secret(value);
    // `--secret $TOKEN` is an easy slip, and then the "name" must not be shown.
    else if (!/^[a-z_]\w*$/i.test(name) || Object.values(process.env).includes(name))
      throw new Error("--secret takes the name of an environment variable, not its value");
    // No error, since the same script runs on machines that have no need of the secret.
    else notice(`--secret ${shown} masks nothing, since that variable is not set`);
  }
}

/** For a usage error from commander. It comes before the flags are known, and quotes what the user typed. */
export function withoutValues(message: string, argv: readonly string[]): string {
  for (const [index, arg] of argv.entries()) {
    const name = arg === "--secret" ? argv[index + 1] : /^--secret=(.*)/s.exec(arg)?.[1];
    if (name) secret(process.env[name]);
  }
  return maskSecrets(
    message
      .replace(/ argument '.*' is invalid/s, " has an invalid value")
      .replace(/^(error: unknown option '(?:--[^=']*|-[^-])).*'/s, "$1'"),
  );
}
