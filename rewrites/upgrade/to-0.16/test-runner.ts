import { insertBefore, surrounds } from "../../../src/fixups/splices.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import type { Rule } from "../../shared/rule.js";
import { searchFor } from "../matching/find-matches.js";
import { changed } from "../matching/findings.js";
import { linesAt } from "../matching/new-code.js";
import { ENVIRON, findResource } from "../matching/resources.js";
import { spellAt } from "../matching/spelling.js";

const findTests = searchFor({ match: "builtin.test_functions" });

export const testRunner: Rule = {
  name: "test-runner",
  task: "upgrade",
  summary: "Has a project's own test runner set up `std.testing.io` and `std.testing.environ`",
  explanation:
    "From 0.16, both are undefined until the runner sets them, and even `std.testing.tmpDir` uses the first.",
  example: `
 const std = @import("std");
 
-pub fn main() !void {
+pub fn main(init: std.process.Init) !void {
+    std.testing.environ = init.minimal.environ;
+    std.testing.io_instance = .init(std.heap.page_allocator, .{ .environ = init.minimal.environ });
+    defer std.testing.io_instance.deinit();
+
     for (@import("builtin").test_functions) |one| try one.func();
 }
`,
  isPermanent: true,
  step: 16,

  check(file, context) {
    const { occurrences } = file.tokens;
    if (!occurrences.has("test_functions") || occurrences.has("io_instance") || !context.journey.takes(16)) return [];
    const unit = context.unitOf(file);
    const uses = findTests(unit).flatMap(({ node }) => (file.nodeIndex.enclosing(node, Kind.Function) ? node : []));
    const statement = uses.length > 0 ? placeForSetup(file, uses) : undefined;
    if (!statement) return [];
    const [tests] = uses;
    const message = "a test runner has to set std.testing.io_instance and std.testing.environ from 0.16 on";
    const environ = findResource(unit, statement, ENVIRON);
    if (!environ) return [{ ...changed(file, tests, message), wants: [{ resource: ENVIRON.hole, place: statement }] }];
    const [testing, pages] = ["std.testing", "std.heap.page_allocator"].map((path) => spellAt(unit, statement, path));
    const setup = `${testing}.environ = ${environ.text};
${testing}.io_instance = .init(${pages}, .{ .environ = ${environ.text} });
defer ${testing}.io_instance.deinit();

`;
    return [
      changed(
        file,
        tests,
        message,
        [insertBefore(file, statement.first, linesAt(file, statement.first, setup))],
        environ.fixups,
      ),
    ];
  },
};

/**
 * Returns the statement before which `std.testing.io` is to be set up. `uses` are the mentions of
 * `builtin.test_functions`. If the file has a `main` and one of them is outside it, the result is the first statement
 * of `main`, since any function may be the one that runs the tests. Otherwise it is the statement that holds the first
 * mention.
 */
function placeForSetup({ nodeIndex, references, tree }: SourceFile, uses: readonly Node[]): Node | undefined {
  const main = references.lookUp("main", tree.root.last)?.node;
  if (main?.kind === Kind.Function && !uses.every((use) => surrounds(main, use))) return main.body?.statements[0];
  const [first] = uses;
  return nodeIndex.enclosing(first, Kind.Function)?.body?.statements.find(({ last }) => last >= first.last);
}
