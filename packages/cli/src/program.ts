import { addOutputOptions } from "@tasklight/adapter-commander";
import { Command } from "commander";
import manifest from "../package.json" with { type: "json" };
import { AllCommand, addSharedFlags } from "./flags.js";
import { withoutValues } from "./secrets.js";
import { parsePath, wholeNumberFrom } from "./values.js";

const RECORDING = "what json mode, eventFile or --record wrote; - is stdin";

/** What the help of each command ends with. */
const EXAMPLES: Record<string, string> = {
  tasklight: `
  tasklight run -- npm test
  tasklight all clean --then "build:*" --then lint test
  tasklight report run.jsonl --html run.html`,
  run: `
  tasklight run -- pg_dump shop > shop.sql
  tasklight run --timeout 5m --retry 2 --secret NPM_TOKEN -- npm publish
  tasklight run --service start --ready 3000 -- playwright test`,
  all: `
  tasklight all clean --then "build:*" --then lint test
  tasklight all --stream --names web,api "vite" "node --watch server.js"
  tasklight all --concurrency 1 --fail-fast "test:*" -- --coverage`,
  replay: `
  tasklight replay run.jsonl
  tasklight replay --verbose ci.log.gz`,
  report: `
  tasklight report run.jsonl
  tasklight report run.jsonl --html run.html --trace trace.json`,
};

/** The commands and their flags. Each command's code is loaded only if it runs. */
export function createProgram(): Command {
  const program = addOutputOptions(new Command("tasklight"))
    .description("Runs commands and package scripts as tasks, and reads recordings of them.")
    .version(manifest.version)
    .enablePositionalOptions()
    .configureOutput({ outputError: (message, write) => write(withoutValues(message, process.argv)) })
    .addHelpText("afterAll", ({ command }) => `\nExamples:${EXAMPLES[command.name()]}`);

  const runCommand = program.command("run");
  addSharedFlags(runCommand)
    .description("run a command as a task, and exit with its status")
    .usage("[options] -- <command> [args...]")
    .argument("<command>", "the program; no shell is used")
    .argument("[args...]", "its arguments")
    .option("--interactive", "lend the terminal to the command")
    .passThroughOptions()
    .action(async (file, args) => (await import("./run.js")).run(file, args, runCommand.optsWithGlobals()));

  const allCommand = new AllCommand("all");
  program.addCommand(allCommand.copyInheritedSettings(program));
  allCommand
    .description("run scripts and command lines in parallel")
    .usage("[options] <item...> [--then <item...>]... [-- <args...>]")
    .argument("<item...>", 'a script, a pattern such as "build:*", either with arguments, or a command line')
    .option("--then <item...>", "begin a stage that waits for the last to succeed")
    .option("--concurrency <n>", "run at most n items at once", wholeNumberFrom(1))
    .option("--fail-fast", "the first failure stops the others")
    .option("--race", "the first item to end stops the others")
    .option("--names <a,b>", "titles, in the order of the items")
    .option("--stream", "print every line as it comes, for watchers");
  addSharedFlags(allCommand).action(async () => (await import("./all.js")).all(allCommand.optsWithGlobals()));

  program
    .command("replay")
    .description("draw a recording")
    .argument("<file>", RECORDING, parsePath)
    .action(async (file) => (await import("./recordings.js")).replayFile(file));

  program
    .command("report")
    .description("print where a recording's time went, and write reports of it")
    .argument("<file>", RECORDING, parsePath)
    .option("--html <file>", "write the report page", parsePath)
    .option("--trace <file>", "write a trace for Perfetto", parsePath)
    .action(async (file, flags) => (await import("./recordings.js")).reportOn(file, flags));

  return program;
}
