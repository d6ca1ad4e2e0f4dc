// Finds evidence in a file for the Zig release that it is written for. Releases are given by their minor number, so 16
// is Zig 0.16.

import { Tag } from "../../../lexer/tags.js";
import type { Token } from "../../../lexer/tokens.js";
import { remembered } from "../../../src/base/collections.js";
import type { Library } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { Kind } from "../../../src/syntax/ast.js";
import { callOf } from "../../../src/syntax/queries.js";
import type { ZigVersion } from "../../../src/syntax/version.js";
import { libraryOwnerOf } from "../../shared/receivers.js";
import { changingNames } from "../../shared/releases/history.js";
import { lacksName } from "../../shared/releases/library-names.js";
import { releasesOf } from "../../shared/releases/project-releases.js";
import { isRestricted } from "../../shared/releases/reach.js";
import { MANAGED_ARGUMENT_COUNTS, signOf } from "../to-0.15/managed-list.js";
import { isOldFormatMethod } from "../to-0.15/old-format-signature.js";

/** The releases that `--upgrade` can move code to, each from the release before it. */
export const STEPS: readonly ZigVersion[] = [15, 16, 17];

/**
 * A name or piece of syntax in the code that the release `step` added or removed, and that therefore dates the code.
 */
export interface Sign {
  readonly step: ZigVersion;
  readonly word: string;
  readonly path: string;
  readonly line: number;
  readonly token: Token;
}

export interface Signs {
  /** Of the file's signs, the one that was removed earliest. It shows that the file is older than its `step`. */
  readonly oldest?: Sign;
  /** Of the file's signs, the one that was added latest. It shows that the file needs at least its `step`. */
  readonly newest?: Sign;
}

/** The release that added a name or piece of syntax, and the release that removed it. */
interface Lifetime {
  readonly came?: ZigVersion;
  readonly went?: ZigVersion;
}

const BUILTINS: readonly (readonly [names: RegExp, lifetime: Lifetime])[] = [
  [/^@(?:Int|Tuple|Pointer|Fn|Struct|Union|Enum|EnumLiteral)$/, { came: 16 }],
  [/^@(?:backingInt|fromBackingInt|divCeil)$/, { came: 17 }],
  [/^@Type$/, { went: 16 }],
  [/^@cImport$/, { went: 17 }],
];

/**
 * Finds the oldest and the newest sign in a file. Code that is compiled for only some releases, as under
 * `if (builtin.zig_version.minor < 15)`, is skipped, since it does not show which release the rest of the file needs.
 */
export function signsIn(unit: Unit, library: Library): Signs {
  const { file, path } = unit;
  const { tokens } = file;
  let oldest: Sign | undefined;
  let newest: Sign | undefined;
  for (let token = 1; token < tokens.count; token++) {
    const isMember = tokens.tags[token] === Tag.Identifier && tokens.tags[token - 1] === Tag.Dot;
    const lifetime = isMember ? lifetimeOfMember(unit, library, token) : lifetimeOfSyntax(file, token);
    const { came = 0, went = Number.POSITIVE_INFINITY } = lifetime ?? {};
    const [isNewer, isOlder] = [came > (newest?.step ?? 0), went < (oldest?.step ?? Number.POSITIVE_INFINITY)];
    if (!(isNewer || isOlder) || isRestricted(releasesOf(unit, library).reachAt(token))) continue;
    const place = { word: tokens.slice(token), path, line: tokens.line(token) + 1, token };
    if (isNewer) newest = { ...place, step: came };
    if (isOlder) oldest = { ...place, step: went };
  }
  return { oldest, newest };
}

function lifetimeOfMember(unit: Unit, library: Library, token: Token): Lifetime | undefined {
  const name = unit.file.tokens.name(token);
  const owner =
    changingNames(library).has(name) || MANAGED_ARGUMENT_COUNTS.has(name) ? libraryOwnerOf(unit, token) : undefined;
  if (owner === undefined) return undefined;
  // The `Error` of a reader or writer does not date the code. `File.Reader` and `File.Writer` had one in 0.14, lacked
  // it in 0.15, and have it again in 0.16.
  if (name === "Error" && /\.(?:Reader|Writer)$/.test(owner)) return undefined;
  if (owner === "builtin") return name === "optimize" ? { came: 17 } : undefined;
  const call = owner === "std.ArrayList" ? callOf(unit.file.nodeIndex, unit.file.nodeIndex.nodeAt(token)) : undefined;
  if (call && signOf(unit, call) === "old") return { went: 15 };
  const lifetimes = knownLifetimes(library);
  const lifetime = lifetimes.get(`${owner} ${name}`) ?? lifetimeInLibrary(library, owner, name);
  lifetimes.set(`${owner} ${name}`, lifetime);
  return lifetime;
}

const knownLifetimes = remembered((_: Library) => new Map<string, Lifetime>());

function lifetimeInLibrary(library: Library, owner: string, name: string): Lifetime {
  const having = [STEPS[0] - 1, ...STEPS].filter((release) => !lacksName(library, owner, name, release));
  const [first, last] = [having[0] ?? 0, having.at(-1) ?? 0];
  // `library` lists 0.14's `ArrayListUnmanaged` as `std.ArrayList`, which is its name since 0.15. So members that seem
  // to be new in 0.15 may have existed before, and do not date the code.
  const isUnmanaged = owner === "std.ArrayList" && first === 15;
  return {
    came: isUnmanaged ? undefined : STEPS.find((step) => step === first),
    went: STEPS.find((step) => step === last + 1),
  };
}

function lifetimeOfSyntax(file: SourceFile, token: Token): Lifetime | undefined {
  const { tokens, nodeIndex } = file;
  switch (tokens.tags[token]) {
    case Tag.Builtin:
      return BUILTINS.find(([names]) => names.test(tokens.slice(token)))?.[1];
    case Tag.StarStar:
      return nodeIndex.nodeAt(token).kind === Kind.Binary ? { went: 17 } : undefined;
    case Tag.Errdefer:
      return tokens.tags[token + 1] === Tag.Pipe ? { went: 17 } : undefined;
    case Tag.Identifier: {
      const isFormat = tokens.tags[token - 1] === Tag.Fn && tokens.spells(token, "format");
      const node = isFormat ? nodeIndex.nodeAt(token) : undefined;
      return node?.kind === Kind.Function && isOldFormatMethod(file, node) ? { went: 15 } : undefined;
    }
    default:
      return undefined;
  }
}
