// Recognizes a `format` method with the four parameters that it had before Zig 0.15.

import { Tag } from "../../../lexer/tags.js";
import { NO_TOKEN } from "../../../lexer/tokens.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Fn, Kind } from "../../../src/syntax/ast.js";
import { hasKeyword } from "../../../src/syntax/queries.js";

export function hasOldParameters({ tokens }: SourceFile, { name, params }: Fn): boolean {
  if (name === NO_TOKEN || params.length !== 4) return false;
  const [, specifier, options, writer] = params;
  // A method that already takes a pointer to a type named `Writer` is assumed to have been upgraded by hand, and to be
  // called directly.
  if (writer.type?.kind === Kind.PointerType && tokens.spells(writer.last, "Writer")) return false;
  const isSpecifier = !specifier.type || tokens.tags[specifier.first] === Tag.Comptime;
  return (
    isSpecifier && (options.type ? /Options$/.test(tokens.slice(options.last)) : tokens.slice(options.name) !== "args")
  );
}

export function isOldFormatMethod(file: SourceFile, fn: Fn): boolean {
  return hasOldParameters(file, fn) && file.tokens.spells(fn.name, "format") && hasKeyword(file.tokens, fn, Tag.Pub);
}
