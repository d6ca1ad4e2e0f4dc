import { checkOptions, nearestName, OptionError } from "../index.js";
import { LineIndex } from "../internal.js";
import { attempt, FileError } from "./file-error.js";
import { firstJsonMistake, offsetOfKey } from "./json-places.js";

export const CONFIG_NAME = "zig-autofix.json";

/**
 * A config is the content of a `zig-autofix.json`. People keep these files in their projects, so later versions of
 * zig-autofix must go on accepting every key here.
 */
export interface Config {
  readonly only?: readonly string[];
  readonly skip?: readonly string[];
  readonly enable?: readonly string[];
  readonly exclude?: readonly string[];
  readonly zigVersion?: string;
  readonly debugFlags?: readonly string[];
  /** `modules` maps the name of each module to the path of its root file. */
  readonly modules?: Readonly<Record<string, string>>;
}

interface ValueRule {
  readonly description: string;
  fits(value: unknown): boolean;
}

const isString = (value: unknown): boolean => typeof value === "string";
const STRING: ValueRule = { description: "a string", fits: isString };
const STRINGS: ValueRule = {
  description: "an array of strings",
  fits: (value) => Array.isArray(value) && value.every(isString),
};

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export const CONFIG_KEYS: Readonly<Record<keyof Config | "$schema", ValueRule>> = {
  $schema: STRING,
  only: STRINGS,
  skip: STRINGS,
  enable: STRINGS,
  exclude: STRINGS,
  zigVersion: STRING,
  debugFlags: STRINGS,
  modules: {
    description: "an object that gives each module's name a path",
    fits: (value) => isObject(value) && Object.values(value).every(isString),
  },
};

/** Reads the text of a configuration file. Throws a `FileError` that gives `path`, the line and the cause. */
export function parseConfig(path: string, content: string): Config {
  const text = content.replace(/^\ufeff/, "");
  const errorAt = (offset: number, message: string): FileError =>
    new FileError(`line ${new LineIndex(text).lineAt(offset) + 1}: ${message}`, path);
  const json: unknown = attempt(() => JSON.parse(text));
  if (json === undefined) {
    const { offset, cause } = firstJsonMistake(text);
    throw errorAt(offset, `not valid JSON: ${cause}`);
  }
  if (!isObject(json)) throw errorAt(text.search(/\S/), "the configuration must be a JSON object");
  for (const [key, value] of Object.entries(json)) {
    const complaint = complaintAbout(key, value);
    if (complaint !== undefined) throw errorAt(offsetOfKey(text, key, itemAtFault(key, value, complaint)), complaint);
  }
  return json;
}

/** Returns what is wrong with one key of the configuration and its value, if anything is. */
function complaintAbout(key: string, value: unknown): string | undefined {
  const known = Object.keys(CONFIG_KEYS);
  if (!known.includes(key)) return `unknown key '${key}'; did you mean '${nearestName(key, known)}'?`;
  const { fits, description } = CONFIG_KEYS[key as keyof Config];
  if (!fits(value)) return `'${key}' must be ${description}`;
  try {
    checkOptions({ [key]: value });
    return undefined;
  } catch (error) {
    if (error instanceof OptionError) return `in '${key}': ${error.message}`;
    throw error;
  }
}

/**
 * Returns the index or key of the item in `value` that causes `complaint`, so that the error can point at its line.
 * Returns undefined if the value as a whole is at fault.
 */
function itemAtFault(key: string, value: unknown, complaint: string): string | number | undefined {
  const draws = (part: unknown): boolean => complaintAbout(key, part) === complaint;
  if (Array.isArray(value)) return draws([]) ? undefined : value.findIndex((item) => draws([item]));
  return isObject(value) && !draws({}) ? Object.keys(value).find((name) => draws({ [name]: value[name] })) : undefined;
}
