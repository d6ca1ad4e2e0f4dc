export interface Flag {
  readonly type: "boolean" | "string";
  readonly group: string;
  readonly describe: string;
  readonly alias?: string;
}

const MODES = "Modes (without one, findings are listed):";
const RULES = "Rules:";
const FILES = "Files:";
const OTHER = "Other:";

/** Every flag. Scripts rely on them: flags may be added, but none changes or goes. */
export const FLAGS = {
  write: { type: "boolean", group: MODES, describe: "Fix files in place" },
  check: { type: "boolean", group: MODES, describe: "Change nothing; print the diff" },
  undo: { type: "boolean", group: MODES, describe: "Take every marker back, in place" },
  stdin: { type: "boolean", group: MODES, describe: "Fix standard input to standard output" },
  only: { type: "string", group: RULES, describe: "Run only these rules (a,b,...)" },
  skip: { type: "string", group: RULES, describe: "Leave these rules out" },
  force: { type: "boolean", group: RULES, describe: "Fix past undeclared or shadowed names" },
  "zig-version": { type: "string", group: RULES, describe: "0.12 to 0.17 (default: build.zig.zon)" },
  exclude: { type: "string", group: FILES, describe: "Skip what this glob matches" },
  "force-exclude": { type: "boolean", group: FILES, describe: "Apply exclusions to named files too" },
  "stdin-filename": { type: "string", group: FILES, describe: "The path that standard input stands for" },
  format: { type: "string", group: OTHER, describe: "text, json, github or sarif" },
  version: { type: "boolean", group: OTHER, describe: "Show the version" },
  help: { type: "boolean", group: OTHER, describe: "Show this help", alias: "h" },
} as const satisfies Record<string, Flag>;

export type FlagName = keyof typeof FLAGS;

/** A path is text even if it looks like a number, and each flag has one spelling. */
export const PARSER_CONFIGURATION = {
  "boolean-negation": false,
  "camel-case-expansion": false,
  "dot-notation": false,
  "parse-numbers": false,
  "parse-positional-numbers": false,
  "strip-aliased": true,
};
