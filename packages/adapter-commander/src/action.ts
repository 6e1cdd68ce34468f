import { types } from "node:util";
import { main, type Task, type TaskOptions, wrap } from "tasklight";
import { checkOptions, invalid, taskChecks } from "tasklight/adapter";
import { exitCodeOf, watchExits } from "./exits.js";
import { choicesOf } from "./output-options.js";

type Title<This, Args extends unknown[]> = string | ((this: This, ...args: Args) => string);
type Body<This, Args extends unknown[]> = (this: This, task: Task, ...args: Args) => unknown;
type Handler<This, Args extends unknown[]> = (this: This, ...args: Args) => Promise<void>;

/**
 * Makes a handler for `.action(…)` that runs `body` as a task, with commander's arguments and `this`.
 * A failure is printed once and sets `process.exitCode`; the handler's promise resolves.
 *
 * @example
 * program
 *   .command("deploy <target>")
 *   .action(action((target) => `Deploy to ${target}`, (t, target: string) => deploy(target, t.signal)));
 */
export function action<This, Args extends unknown[]>(
  title: NoInfer<Title<This, Args>>,
  body: NoInfer<Body<This, Args>>,
  options?: TaskOptions | undefined,
): Handler<This, Args>;
/** When the handler is not passed straight to `.action(…)`, its parameter types come from `body`. */
export function action<This, Args extends unknown[]>(
  title: NoInfer<Title<This, Args>>,
  body: Body<This, Args>,
  options?: TaskOptions | undefined,
): Handler<This, Args>;
/** As above, with the parameter types taken from `title`, if that declares more of them than `body`. */
export function action<This, Args extends unknown[]>(
  title: Title<This, Args>,
  body: NoInfer<Body<This, Args>>,
  options?: TaskOptions | undefined,
): Handler<This, Args>;
export function action<This, Args extends unknown[]>(
  title: Title<This, Args>,
  body: Body<This, Args>,
  options?: TaskOptions | undefined,
): Handler<This, Args> {
  if (typeof title !== "string" && typeof title !== "function")
    invalid("title", title, "a string or a function");
  if (typeof body !== "function") invalid("action function", body, "a function");
  if (types.isGeneratorFunction(body))
    invalid("action function", body, "an async function, since a generator would not run");
  checkOptions(options, taskChecks);

  return async function (...args) {
    // Commander passes the command as the last argument. `this` is less sure, since a wrapper may drop it.
    const command = args.at(-1);
    watchExits(command);
    // The log file is left to core, which writes it beside the one in `options`.
    const { logFile, verboseFlag, ...chosen } = choicesOf.get(command as object)?.options ?? {};
    const merged = { ...options, ...chosen, ...(chosen.mode && { renderer: undefined }) };
    const { mode, stream, color, theme } = merged;
    let exit: unknown;
    const run = async (task: Task): Promise<unknown> => {
      try {
        return await body.call(this, task, ...args);
      } catch (error) {
        const exitCode = exitCodeOf(error);
        if (exitCode === undefined) throw error;
        // Under `exitOverride`, commander throws in place of exiting, and has printed its message already.
        // So the task ends without showing it again, and the error is rethrown below for the program to catch.
        exit = error;
        return exitCode === 0 ? undefined : task.cancel();
      }
    };
    const runAsTask = (): Promise<unknown> =>
      wrap(typeof title === "string" ? title : title.apply(this, args), run, merged).catch((error) => {
        if (!exit) throw error;
      });
    await main(runAsTask, { mode, stream, color, theme });
    if (exit) throw exit;
  };
}
