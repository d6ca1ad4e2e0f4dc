import { FIX_RULES } from "../../rewrites/index.js";
import { nearestWord } from "../liveness/spelling.js";
import { OLDEST_ZIG, parseZigVersion, type ZigVersion } from "../syntax/version.js";
import type { Options } from "./types.js";

/** A wrong option. The message is fit to show to a user. */
export class OptionError extends Error {
  override readonly name = "OptionError";
}

export const ruleNames: readonly string[] = FIX_RULES.map(({ name }) => name);

/** `Options`, checked and with their defaults. */
export interface Settings {
  readonly version: ZigVersion;
  readonly force: boolean;
  selects(rule: string): boolean;
}

export function settle({ only, skip = [], zigVersion, force = false }: Options): Settings {
  for (const name of [...(only ?? []), ...skip]) {
    if (ruleNames.includes(name)) continue;
    throw new OptionError(`unknown rule '${name}'; did you mean '${nearestName(name, ruleNames)}'?`);
  }
  const version = zigVersion === undefined ? OLDEST_ZIG : parseZigVersion(zigVersion);
  if (version === undefined) {
    throw new OptionError(`'${zigVersion}' is not a Zig version from 0.12 on; write it like 0.16 or 0.16.0`);
  }
  return { version, force, selects: (rule) => (only?.includes(rule) ?? true) && !skip.includes(rule) };
}

/** The known name that a wrong one most likely stands for. */
export function nearestName(wrong: string, known: readonly string[]): string {
  const partial = wrong.length > 2 ? known.find((name) => name.includes(wrong)) : undefined;
  return nearestWord(wrong, known) ?? partial ?? nearestWord(wrong, known, Number.POSITIVE_INFINITY) ?? wrong;
}
