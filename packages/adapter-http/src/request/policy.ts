import type { IncomingMessage } from "node:http";
import { createRunner, type Runner } from "tasklight";
import { describeError } from "tasklight/adapter";
import { defaultTitle, pathOf } from "./describe.js";
import type { Ignore, RequestOptions } from "./options.js";

let silent: Runner | undefined;

/** For requests that are left out: their code still gets a working task, but nothing hears from it. */
export function silentRunner(): Runner {
  silent ??= createRunner({ mode: "quiet" });
  return silent;
}

/** The `title` and `ignore` options at work. A fault in either is told once, and never costs a request. */
export class Policy<Req extends IncomingMessage> {
  readonly #title: RequestOptions<Req>["title"];
  readonly #ignores: ((req: Req) => boolean) | undefined;
  readonly #faulty = new Set<string>();

  constructor(title: RequestOptions<Req>["title"], ignore: Ignore<Req> | undefined) {
    this.#title = title;
    if (typeof ignore === "object") {
      const paths = new Set(ignore);
      this.#ignores = (req) => paths.has(pathOf(req));
    } else this.#ignores = ignore;
  }

  titleOf(req: Req, route: string | undefined): string {
    try {
      const title = typeof this.#title === "function" ? this.#title(req, route) : this.#title;
      if (typeof title === "string") return title;
    } catch (error) {
      this.#report("title", error);
    }
    return defaultTitle(req, route);
  }

  ignores(req: Req): boolean {
    try {
      return Boolean(this.#ignores?.(req));
    } catch (error) {
      this.#report("ignore", error);
      return false;
    }
  }

  #report(option: string, error: unknown): void {
    if (this.#faulty.has(option)) return;
    this.#faulty.add(option);
    process.emitWarning(`The ${option} function threw: ${describeError(error).message}`, "TasklightWarning");
  }
}
