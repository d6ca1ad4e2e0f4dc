import { checkOptions, nearestName, OptionError } from "../index.js";
import { FileError } from "./file-error.js";

export const CONFIG_NAME = "zig-autofix.json";

/** The content of a `zig-autofix.json`. Users store it: what is read today must always be read. */
export interface Config {
  readonly only?: readonly string[];
  readonly skip?: readonly string[];
  readonly enable?: readonly string[];
  readonly exclude?: readonly string[];
  readonly zigVersion?: string;
  readonly debugFlags?: readonly string[];
  /** The root file of each named module. */
  readonly modules?: Readonly<Record<string, string>>;
}

interface Shape {
  readonly description: string;
  fits(value: unknown): boolean;
}

const isString = (value: unknown): boolean => typeof value === "string";
const STRING: Shape = { description: "a string", fits: isString };
const STRINGS: Shape = {
  description: "an array of strings",
  fits: (value) => Array.isArray(value) && value.every(isString),
};

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export const CONFIG_KEYS: Readonly<Record<keyof Config | "$schema", Shape>> = {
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

/** Throws a `FileError` that names `path` and the key at fault. */
export function parseConfig(path: string, text: string): Config {
  const json = parseJson(path, text.replace(/^\ufeff/, ""));
  if (!isObject(json)) throw new FileError("the configuration must be a JSON object", path);
  const known = Object.keys(CONFIG_KEYS);
  for (const [key, value] of Object.entries(json)) {
    if (!known.includes(key))
      throw new FileError(`unknown key '${key}'; did you mean '${nearestName(key, known)}'?`, path);
    const { fits, description } = CONFIG_KEYS[key as keyof Config];
    if (!fits(value)) throw new FileError(`'${key}' must be ${description}`, path);
    try {
      checkOptions({ [key]: value });
    } catch (error) {
      throw error instanceof OptionError ? new FileError(`in '${key}': ${error.message}`, path) : error;
    }
  }
  return json;
}

function parseJson(path: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const offset = /at position (\d+)/.exec(message)?.[1];
    const line = offset && ` at line ${text.slice(0, Number(offset)).split("\n").length}`;
    throw new FileError(`not valid JSON${line ?? ""}: ${message.replace(/(?: in JSON)? at position.*/s, "")}`, path);
  }
}
