import { main, type Task, type TaskOptions, wrap } from "tasklight";
import { checkOptions, invalid, taskChecks } from "tasklight/adapter";
import { exitCodeOf, watchExits } from "./exits.js";
import { chosenOutput } from "./output-options.js";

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
/** Away from `.action(…)`, the handler's parameters come from those of `body`. */
export function action<This, Args extends unknown[]>(
  title: NoInfer<Title<This, Args>>,
  body: Body<This, Args>,
  options?: TaskOptions | undefined,
): Handler<This, Args>;
/** Or from those of `title`, if it has more. */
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
  checkOptions(options, taskChecks);

  return async function (...args) {
    // Commander passes the command last, which holds even if a wrapper has dropped `this`.
    const command = args.at(-1);
    watchExits(command);
    const merged = withFlags(options, command);
    const { mode, stream, color, theme } = merged;
    let exit: unknown;
    const run = async (task: Task): Promise<void> => {
      try {
        await body.call(this, task, ...args);
      } catch (error) {
        const exitCode = exitCodeOf(error);
        if (exitCode === undefined) throw error;
        // Commander has printed it. It ends the task as the exit would have, and goes on to the program.
        exit = error;
        if (exitCode !== 0) task.cancel();
      }
    };
    await main(
      () =>
        wrap(typeof title === "string" ? title : title.apply(this, args), run, merged).catch((error) => {
          if (!exit) throw error;
        }),
      { mode, stream, color, theme },
    );
    if (exit) throw exit;
  };
}

function withFlags(options: TaskOptions | undefined, command: unknown): TaskOptions {
  // The log file is left to core, which writes it beside the one in `options`.
  const { mode, color } = chosenOutput(command);
  return { ...options, ...(mode && { mode, renderer: undefined }), ...(color === false && { color }) };
}
