// Whether the names that some code takes from the standard library exist in a release.

import type { Token } from "../../../lexer/tokens.js";
import type { Library } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import { Kind } from "../../../src/syntax/ast.js";
import type { ZigVersion } from "../../../src/syntax/version.js";
import { libraryOwnerOf } from "../receivers.js";
import { hasMember } from "./history.js";

/** Whether, in a release, the container at the path `owner` is known to have no declaration or field called `name`. */
export function lacksName(library: Library, owner: string, name: string, release: ZigVersion): boolean {
  const answers = [name, `.${name}`].map((member) => hasMember(library, owner, member, release));
  return answers.includes(false) && !answers.includes(true);
}

/** Tells whether a release is known to lack any part of a path such as `std.fs.cwd`, whose last token is `last`. */
export function lacksPath(unit: Unit, last: Token, release: ZigVersion): boolean {
  const { tokens, nodeIndex } = unit.file;
  const { library } = unit.project;
  for (let node = nodeIndex.nodeAt(last); library; node = node.object) {
    const owner = libraryOwnerOf(unit, node.last);
    if (owner !== undefined && lacksName(library, owner, tokens.name(node.last), release)) return true;
    if (node.kind !== Kind.Field) break;
  }
  return false;
}
