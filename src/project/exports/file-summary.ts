// Summarizes what one file imports and declares. When another file uses an undeclared name, these summaries show which
// import would supply the name, without any file being parsed again.

import { lex } from "../../../lexer/lex.js";
import { stringValue } from "../../../lexer/quoting.js";
import { Tag } from "../../../lexer/tags.js";
import { NO_TOKEN, type Tokens } from "../../../lexer/tokens.js";
import { parsedIfValid, SourceFile } from "../../semantic/source-file.js";
import { type Container, Kind, type Node } from "../../syntax/ast.js";
import { ParseError } from "../../syntax/cursor.js";
import { filesMentionedIn, isFileImport } from "../../syntax/mentioned-files.js";
import { isBuiltin, isUsingnamespace } from "../../syntax/queries.js";
import { OLDEST_ZIG } from "../../syntax/version.js";
import { walk } from "../../syntax/walk.js";
import { outlineOf } from "../modules/outline.js";
import { alone, type Unit } from "../types/project.js";
import { type ImportPath, importDeclaredBy, importPathOf } from "../types/resolve.js";

/**
 * What one file imports and declares, as plain data that can be cached as JSON. The long lists of names are strings
 * such as " a b c ", since a string loads more quickly than an array.
 */
export interface FileSummary {
  /** The file paths in its `@import` calls, exactly as they are written. */
  readonly imported: readonly string[];
  /**
   * The paths in `imported` that are imported by a `usingnamespace`, or in a branch of a top-level `if` or `switch`, as
   * in `const impl = if (is_windows) @import("windows.zig") else @import("posix.zig");`.
   */
  readonly chosen: string[];
  /** The names of the modules that the file imports anywhere, such as `std`. */
  readonly modules: readonly string[];
  /** The file's top-level imports and their aliases, such as `const mem = std.mem;`, by the name that each declares. */
  readonly aliases: Record<string, readonly [isPublic: boolean, path: ImportPath]>;
  /**
   * The file's private top-level names that hold a `@cImport` or a call of something imported, such as the `log` of
   * `const log = std.log.scoped(.net);`.
   */
  derived: string;
  /**
   * The public declarations, including those inside public containers, each as its dotted path from the top of the
   * file, such as `.Outer.inner`. Names that are written `@"…"` are left out.
   */
  offered: string;
  /**
   * The names in `offered` that re-export another file or a member of one, as `pub const mem = @import("mem.zig");`
   * does, each with its import path.
   */
  readonly mounts: (readonly [name: string, path: ImportPath])[];
}

export function summarize(text: string): FileSummary {
  const all = lex(text);
  const { imported } = filesMentionedIn(all);
  const summary: FileSummary = {
    imported,
    chosen: [],
    modules: modulesImportedIn(all),
    aliases: Object.create(null),
    derived: " ",
    offered: " ",
    mounts: [],
  };
  try {
    const unit = alone(new SourceFile(outlineOf(all), OLDEST_ZIG));
    addMembers(summary, unit, unit.root.node, "");
    summary.chosen.push(...unit.root.node.members.flatMap((member) => filesChosenBy(unit, member)));
  } catch (error) {
    // A file that does not parse declares nothing that we can see.
    if (!(error instanceof ParseError)) throw error;
  }
  all.release();
  return summary;
}

export function modulesImportedIn(tokens: Tokens): string[] {
  const names = Array.from(tokens.withTag(Tag.Builtin), (token) => {
    const isImport = tokens.spells(token, "@import") && tokens.tags[token + 2] === Tag.String;
    return isImport ? [stringValue(tokens.slice(token + 2))] : [];
  });
  return [...new Set(names.flat())].filter((name) => !isFileImport(name));
}

/** The names that a source uses and does not declare. */
export function undeclaredNamesIn(text: string): string[] {
  const file = parsedIfValid(text);
  const names = new Set(file?.liveness.undeclared.map((token) => file.tokens.name(token)));
  file?.release();
  return [...names];
}

function addMembers(summary: FileSummary, unit: Unit, container: Container, prefix: string): void {
  const { tokens } = unit.file;
  for (const member of container.members) {
    if ((member.kind !== Kind.VarDecl && member.kind !== Kind.Function) || member.name === NO_TOKEN) continue;
    const [name, path] = [tokens.name(member.name), importDeclaredBy(unit, member)];
    const value = member.kind === Kind.VarDecl ? member.value : undefined;
    const isPublic = tokens.tags[member.first] === Tag.Pub;
    if (path && prefix === "") summary.aliases[name] = [isPublic, path];
    if (!isPublic) {
      if (prefix === "" && value && isDerived(unit, value)) summary.derived += `${name} `;
    } else if (!tokens.isQuoted(member.name)) {
      summary.offered += `${prefix}.${name} `;
      if (path && isFileImport(path[0])) summary.mounts.push([`${prefix}.${name}`, path]);
      if (value?.kind === Kind.Container) addMembers(summary, unit, value, `${prefix}.${name}`);
    }
  }
}

function filesChosenBy(unit: Unit, member: Node): string[] {
  const value = member.kind === Kind.VarDecl ? member.value : undefined;
  if (!isUsingnamespace(member) && value?.kind !== Kind.If && value?.kind !== Kind.Switch) return [];
  const files: string[] = [];
  walk(member, (node) => {
    const path = importPathOf(unit, node);
    if (path?.length === 1 && isFileImport(path[0])) files.push(path[0]);
    return path === undefined && node.kind !== Kind.Container;
  });
  return files;
}

function isDerived(unit: Unit, value: Node): boolean {
  if (value.kind === Kind.Call) return importPathOf(unit, value.callee) !== undefined;
  return isBuiltin(unit.file.tokens, value, "@cImport");
}
