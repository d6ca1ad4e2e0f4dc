// Rewrites a source so that `@embedFile` yields a text of our choice instead of the content of the file that it names.
// This is for compiling a temporary copy of a project in which `.zig` files have been fixed: code that embeds such a
// file must still get the text that the user wrote.
//
// The argument of `@embedFile` may be computed or name a module, so the file is recognised by its content instead. A
// comment with a unique string, the label, is appended to the embedded file, and every `@embedFile` is wrapped in a
// comptime function that checks for the label.

import { lex } from "../../lexer/lex.js";
import { Tag } from "../../lexer/tags.js";
import { Kind } from "../syntax/ast.js";
import { ParseError } from "../syntax/cursor.js";
import { parse } from "../syntax/parse.js";
import { walk } from "../syntax/walk.js";
import { applyEdits, type Edit } from "./edits.js";

/** A label has this many ASCII characters, so that it fits a `u128`. */
export const LABEL_LENGTH = 16;

/** The identifiers of the generated code, such as `@"zig-autofix lookup"`, which cannot clash with the user's names. */
const [LOOKUP, BYTES, BYTE, LABEL, TEXT] = ["lookup", "bytes", "byte", "label", "text"].map(
  (name) => `@"zig-autofix ${name}"`,
);

export function withLabel(source: string, label: string): string {
  return `${source}\n// ${label}`;
}

/** Spells bytes as a Zig string literal. They need not be valid UTF-8. */
export function stringLiteralOf(bytes: Uint8Array): string {
  const isPlain = (byte: number): boolean => byte >= 0x20 && byte < 0x7f && byte !== 0x22 && byte !== 0x5c;
  return `"${Array.from(bytes, (byte) => (isPlain(byte) ? String.fromCharCode(byte) : `\\x${hex(byte)}`)).join("")}"`;
}

/**
 * `texts` maps labels to replacement texts. Rewrites `source` so that embedding a file which ends in one of those
 * labels gives the label's replacement. Every token stays on its line. A source that does not parse is returned as it
 * is.
 */
export function embedInstead(source: string, texts: ReadonlyMap<string, Uint8Array>): string {
  const tokens = lex(source);
  try {
    const { root } = parse(tokens);
    const edits: Edit[] = [];
    const insert = (at: number, text: string): number => edits.push({ start: at, end: at, text });
    walk(root, (node) => {
      if (node.kind !== Kind.BuiltinCall || !tokens.spells(node.first, "@embedFile")) return;
      insert(tokens.starts[node.first], `${LOOKUP}(`);
      insert(tokens.ends[node.last], `).${TEXT}`);
    });
    const lacksComma = root.members.at(-1)?.kind === Kind.ContainerField && tokens.tags[tokens.count - 2] !== Tag.Comma;
    insert(source.length, `\n${lacksComma ? "," : ""}${lookupFunction(texts)}`);
    return applyEdits(
      source,
      edits.sort((a, b) => a.start - b.start),
    );
  } catch (error) {
    if (error instanceof ParseError) return source;
    throw error;
  } finally {
    tokens.release();
  }
}

/**
 * Returns the Zig source of the function that swaps a labelled file for its replacement. The function returns a struct
 * type that holds the text, because Zig evaluates a function that returns `type` at compile time wherever it is called.
 */
function lookupFunction(texts: ReadonlyMap<string, Uint8Array>): string {
  const prongs = Array.from(texts, ([label, bytes]) => {
    const number = Array.from(label, (character) => hex(character.charCodeAt(0))).join("");
    return `        0x${number} => struct { const ${TEXT} = ${stringLiteralOf(bytes)}; },\n`;
  });
  return `fn ${LOOKUP}(comptime ${BYTES}: anytype) type {
    @setEvalBranchQuota(100_000);
    var ${LABEL}: u128 = 0;
    for (${BYTES}[${BYTES}.len -| ${LABEL_LENGTH}..]) |${BYTE}| ${LABEL} = ${LABEL} << 8 | ${BYTE};
    return switch (${LABEL}) {
${prongs.join("")}        else => struct { const ${TEXT} = ${BYTES}; },
    };
}
`;
}

function hex(byte: number): string {
  return byte.toString(16).padStart(2, "0");
}
