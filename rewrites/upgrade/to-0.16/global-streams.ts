import { Tag } from "../../../lexer/tags.js";
import { replaceRun } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import type { Declared } from "../../../src/project/uses/use-index.js";
import { type Fn, Kind, type Node } from "../../../src/syntax/ast.js";
import type { Finding, Rule } from "../../shared/rule.js";
import { searchFor } from "../matching/find-matches.js";
import { changed } from "../matching/findings.js";
import { codeOf } from "../matching/source-text.js";
import { spellAt } from "../matching/spelling.js";
import { atStartOf } from "./passing/first-statement.js";
import { isOnlyReachedFrom } from "./passing/users.js";

const findStreams = searchFor(
  ...["writer", "writerStreaming", "reader", "readerStreaming"].map((name) => ({
    match: `$file.${name}($buffer)`,
    types: { file: "std.fs.File" },
  })),
);

export const globalStreams: Rule = {
  name: "global-streams",
  task: "upgrade",
  summary: "Sets up a file's global reader or writer at the start of `main`",
  explanation:
    "From 0.16 such a stream holds an `Io`, and there is none at compile time. A stream that a test or another " +
    "program can reach is listed, since `main` does not run before those.",
  example: `
 const std = @import("std");
 
-var stdout = std.fs.File.stdout().writer(&.{});
+var stdout: std.Io.File.Writer = undefined;
 
-pub fn main() !void {
+pub fn main(init: std.process.Init) !void {
+    stdout = std.Io.File.stdout().writer(init.io, &.{});
     try stdout.interface.writeAll("hello");
 }
`,
  isPermanent: true,
  step: 16,

  check(file, context) {
    const main = file.tokens.occurrences.has("main")
      ? file.references.lookUp("main", file.tree.root.last)?.node
      : undefined;
    if (main?.kind !== Kind.Function || file.tokens.tags[main.first] !== Tag.Pub) return [];
    const unit = context.unitOf(file);
    return findStreams(unit).flatMap(({ node }) => moveIntoMain(unit, node, main) ?? []);
  },
};

function moveIntoMain(unit: Unit, stream: Node, main: Fn): Finding | undefined {
  const { file } = unit;
  const { tokens, nodeIndex, references } = file;
  const variable = nodeIndex.parentOf(stream);
  if (variable?.kind !== Kind.VarDecl || stream.kind !== Kind.Call || nodeIndex.parentOf(variable) !== file.tree.root)
    return undefined;
  const binding = references.bindingAt(variable.name);
  const isOnePerProgram =
    tokens.tags[variable.name - 1] === Tag.Var && !tokens.spells(variable.name - 2, "threadlocal");
  const declared: Declared | undefined = binding && { unit, binding };
  if (!declared || !main.body || !isOnePerProgram || !isOnlyReachedFrom(declared, main)) return undefined;
  const kind = tokens.name(stream.callee.last).startsWith("writer") ? "Writer" : "Reader";
  const name = tokens.slice(variable.name);
  const declaration = `${name}: ${spellAt(unit, variable, `std.Io.File.${kind}`)} = undefined`;
  return changed(file, stream, `'${name}' needs an Io in 0.16: give it its value at the start of 'main'`, [
    ...replaceRun(file, { first: variable.name, last: stream.last }, declaration),
    atStartOf(file, main.body, `${name} = ${codeOf(file, stream)};`),
  ]);
}
