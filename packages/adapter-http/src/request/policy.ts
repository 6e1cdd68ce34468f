import { createRunner, type Fields, type Runner } from "tasklight";
import { describeError } from "tasklight/adapter";
import { defaultTitle, metaOf, pathOf } from "./describe.js";
import type { RequestOptions } from "./options.js";
import type { NodeRequest } from "./types.js";

let silent: Runner | undefined;

/** For requests that are left out: their code still gets a working task, but its events go nowhere. */
export function silentRunner(): Runner {
  silent ??= createRunner({ mode: "quiet" });
  return silent;
}

/** Applies the options `title`, `ignore` and `recordPath`. If a function of the user's throws, it warns once and goes on. */
export class Policy<Req extends NodeRequest> {
  readonly #title: RequestOptions<Req>["title"];
  readonly #ignores: ((req: Req) => boolean) | undefined;
  readonly #recordsPath: boolean;
  readonly #faulty = new Set<string>();

  constructor({ title, ignore, recordPath = false }: RequestOptions<Req>) {
    this.#title = title;
    this.#recordsPath = recordPath;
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

  metaOf(req: Req, facts: Fields | undefined): Fields {
    const meta = metaOf(req, this.#recordsPath);
    return facts ? { ...meta, ...facts } : meta;
  }

  /** Calls the application's function that knows the route. */
  routeFrom(find: () => unknown): string | undefined {
    try {
      const route = find();
      return route ? String(route) : undefined;
    } catch (error) {
      this.#report("route", error);
      return undefined;
    }
  }

  #report(option: string, error: unknown): void {
    if (this.#faulty.has(option)) return;
    this.#faulty.add(option);
    process.emitWarning(`The ${option} function threw: ${describeError(error).message}`, "TasklightWarning");
  }
}
