// Finds the origin of an import path: the declaration or file that it ends at once every alias is followed.

import { Tag } from "../../lexer/tags.js";
import { NO_TOKEN } from "../../lexer/tokens.js";
import { withSlashes } from "../../src/project/modules/file-paths.js";
import { constantValue, type Declaration, namedContainer, nameOf } from "../../src/project/types/declarations.js";
import { candidatesFor, type ImportPath, importPathOf, membersNamed } from "../../src/project/types/resolve.js";
import { typeIn } from "../../src/project/types/type-of.js";
import type { Type } from "../../src/project/types/types.js";
import { Kind } from "../../src/syntax/ast.js";
import { isConstant } from "../../src/syntax/queries.js";
import { visibleMember } from "./fit.js";
import type { Importer } from "./importer.js";

export interface ImportOrigin {
  /** Two paths mean the same thing if their origins have the same key. */
  readonly key: string;
  /** The file that declares the target, if that is known. A module whose source is not on disk has none. */
  readonly file?: string;
  /**
   * The names that lead from `file` to the target. The list is empty for the file itself, and has one name for a
   * top-level `pub` declaration. It is absent for any other target, such as a nested or private declaration.
   */
  readonly members?: readonly string[];
}

/** At most this many aliases are followed, since aliases may refer to each other in a cycle. */
const MOST_ALIASES = 16;

/** Returns the origin of `path`, whose type is `type`, or undefined if `const x = path;` would not compile. */
export function originOf(importer: Importer, path: ImportPath, type: Type): ImportOrigin | undefined {
  const [source, ...members] = path;
  const parent = members.length > 0 ? importer.typeAt([source, ...members.slice(0, -1)]) : undefined;
  const named = parent ? membersNamed(parent, members[members.length - 1]) : [];
  const declaration = named.length === 1 ? behindAliases(named[0]) : undefined;
  const whole = fileOf(type);
  if (whole) return { key: whole, file: whole, members: [] };
  if (!declaration) return { key: `${path}` };
  const { frame, node, owner } = declaration;
  const { tokens, tree } = frame.unit.file;
  // The value of a variable is not known at compile time, so it cannot have an alias.
  if (node.kind === Kind.VarDecl && !isConstant(tokens, node)) return undefined;
  const value = constantValue(declaration);
  const isDangling =
    value?.kind === Kind.Field && !visibleMember(frame.unit, typeIn(frame, value.object), tokens.name(value.last));
  if (isDangling) return undefined;
  const unseen = value && type.kind === "unknown" ? importPathOf(frame.unit, value) : undefined;
  if (unseen && !unseen[0].endsWith(".zig")) return { key: `${unseen}` };
  const file = withSlashes(frame.unit.path);
  const isOffered = owner === tree.root && tokens.tags[node.first] === Tag.Pub;
  return { key: keyOfDeclaration(file, node), file, members: isOffered ? [nameOf(declaration)] : undefined };
}

export function keyOfDeclaration(file: string, { name }: Declaration["node"]): string {
  return `${file} ${name}`;
}

/** The path of the file that `type` names, if it names a whole one. */
export function fileOf(type: Type): string | undefined {
  const container = namedContainer(type);
  return container?.node.open === NO_TOKEN ? withSlashes(container.frame.unit.path) : undefined;
}

function behindAliases(start: Declaration): Declaration {
  let declaration = start;
  for (let hops = 0; hops < MOST_ALIASES; hops++) {
    const { frame, node } = declaration;
    // `const a: T = b;` may coerce `b` to another type, so it is not treated as an alias of `b`.
    const value = node.kind === Kind.VarDecl && !node.type ? constantValue(declaration) : undefined;
    const next = value?.kind === Kind.Field || value?.kind === Kind.Identifier ? candidatesFor(frame, value) : [];
    if (next.length !== 1 || next[0].node.kind === Kind.ContainerField || next[0].frame.call) break;
    declaration = next[0];
  }
  return declaration;
}
