import yargs from "yargs";
import { FLAGS, PARSER_CONFIGURATION } from "../flags/flags.js";

declare module "yargs" {
  interface Argv<T> {
    /** This method exists in yargs since 17.7, but is missing from its type declarations. */
    usageConfiguration(configuration: { "hide-types": boolean }): Argv<T>;
  }
}

/** Prints the help or shell completions. Loading all of yargs is slow, so other modes load only its parser. */
export async function runYargs(args: readonly string[]): Promise<void> {
  const options = Object.fromEntries(
    Object.entries(FLAGS).map(([name, { type, ...rest }]) => [
      name,
      type === "boolean" ? { type, ...rest } : { type, nargs: 1, ...rest },
    ]),
  );
  const parser = yargs([...args])
    .scriptName("zig-autofix")
    .locale("en")
    .parserConfiguration(PARSER_CONFIGURATION)
    .usage("Usage: $0 [flags] [files, folders or globs (default: .)]")
    .usage("Without a flag, it lists the errors that --write would fix.")
    .version(false)
    .options(options)
    .usageConfiguration({ "hide-types": true })
    .epilogue("Exit: 0 done or nothing found; 1 findings or a diff; 2 a wrong call or file.")
    .wrap(80)
    .exitProcess(false);
  if (args.includes("--get-yargs-completions")) await parser.completion().parseAsync();
  else if (args.includes("--completion")) parser.showCompletionScript();
  else parser.showHelp("log");
}
