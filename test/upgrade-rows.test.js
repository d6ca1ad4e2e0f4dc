// The matcher, with rows that are made up for each case.
import { describe, expect, test } from "vitest";
import { lex } from "../lexer/lex.ts";
import { Journey } from "../rewrites/shared/journey.ts";
import { writtenRows } from "../rewrites/upgrade/every-step/written-rows.ts";
import { derived } from "../rewrites/upgrade/matching/derived.ts";
import { rowFindings } from "../rewrites/upgrade/matching/row-findings.ts";
import { RowIndex } from "../rewrites/upgrade/matching/row-index.ts";
import { nextBatch } from "../src/engine/batch.ts";
import { applyEdits } from "../src/fixups/edits.ts";
import { Project, Unit } from "../src/project/types/project.ts";
import { SourceFile } from "../src/semantic/source-file.ts";

const HEAD = 'const std = @import("std");\nfn f(file: std.Io.File, ptr: *std.Io.File, a: u8, g: anytype) !void {\n';

/** What some rows make of the body of a function, and the messages of what they leave. */
function applied(rows, body) {
  return appliedWith(new RowIndex({ 17: [rows].flat() }), body);
}

function appliedWith(index, body) {
  for (let text = `${HEAD}${body}\n}\n`; ; ) {
    const file = new SourceFile(lex(text), 17);
    const unit = new Unit(new Project(undefined, { library: derived().library }), "", file);
    const findings = rowFindings(unit, new Journey(17, () => "before"), index).map(({ finding }) => finding);
    const batch = nextBatch(file, findings);
    if (!batch) return { body: text.slice(HEAD.length, -3), left: findings.map(({ message }) => message) };
    text = applyEdits(text, batch.edits);
  }
}

const FILE = { x: "std.Io.File" };
const row = (match, write, types) => ({ match, write, types });

test("the index, which parses a pattern only on demand, finds every written row under one of its names", () => {
  const withVariants = (one) => [one, ...(one.variants ?? []).flatMap(withVariants)];
  const written = writtenRows();
  const index = new RowIndex(written);
  const isFound = (one) =>
    one.match
      .match(/@"[^"]*"|@?\w+/g)
      .some((word) => index.rowsFor(word.replace(/^@"|"$/g, "")).all.some((entry) => entry.row === one));
  const rows = Object.values(written).flat().flatMap(withVariants);
  expect(rows.length).toBeGreaterThan(500);
  expect(rows.filter((one) => !isFound(one)).map(({ match }) => match)).toEqual([]);
});

test("code that is right for one release still gets the row of a later one", () => {
  const index = new RowIndex({
    16: [{ match: "std.mem.old($x)", isUnchanged: true }],
    17: [row("std.mem.old($x)", "std.mem.new($x)")],
  });
  expect(appliedWith(index, "std.mem.old(a);").body).toBe("std.mem.new(a);");
});

describe("rewrites", () => {
  const method = row("$x.old($y)", "$x.new(0, $y)", FILE);
  const swap = row("std.mem.old($x, $y)", "std.mem.new($y, $x)");
  test.for([
    ["a method", method, "file.old(1); ptr.old(2); g.old(3);", "file.new(0, 1); ptr.new(0, 2); g.old(3);"],
    [
      "a method through its type",
      method,
      "std.Io.File.old(file, 1); std.Io.File.old(&file, 1);",
      "file.new(0, 1); file.new(0, 1);",
    ],
    [
      "a function of a type, as a method too",
      row("std.Io.File.old($x)", "std.Io.File.new($x, 1)"),
      "file.old(); std.Io.File.old(file);",
      "file.new(1); std.Io.File.new(file, 1);",
    ],
    [
      "through aliases",
      swap,
      "const m = std.mem; const h = m.old; m.old(1, 2); h(3, 4);",
      "const m = std.mem; const h = m.old; m.new(2, 1); m.new(4, 3);",
    ],
    [
      "a literal by its expected type",
      row("std.Io.File.old()", "std.Io.File.new"),
      "const b: std.Io.File = .old(); g(b, .old());",
      "const b: std.Io.File = .new; g(b, .old());",
    ],
    [
      "a literal whose owner changes",
      row("std.Io.File.old()", "std.mem.new(1)"),
      "const b: std.Io.File = .old(); g(b);",
      "const b: std.Io.File = std.mem.new(1); g(b);",
    ],
    [
      "a field, also in an initializer",
      row("$x.old", "$x.new", FILE),
      "g(file.old, std.Io.File{ .old = 1 });",
      "g(file.new, std.Io.File{ .new = 1 });",
    ],
    [
      "an initializer, in its own order",
      row("std.Io.File{ .p = $p, .$rest... }", "std.Io.File{ .q = $p + 1, .$rest... }"),
      "const b: std.Io.File = .{ .r = g(), .p = g() }; g(std.Io.File{ .p = 1 }, b);",
      "const b: std.Io.File = .{ .r = g(), .q = g() + 1 }; g(std.Io.File{ .q = 1 + 1 }, b);",
    ],
    [
      "a receiver that is a pointer",
      row("$x.old()", "std.mem.new($x, &$x)", FILE),
      "file.old(); ptr.old();",
      "std.mem.new(file, &file); std.mem.new(ptr.*, ptr);",
    ],
    [
      "a nested pattern with the remaining arguments",
      row("$x.writer().print($args...)", "$x.print(0, $args...)", FILE),
      "file.writer().print(1, 2); file.writer().print();",
      "file.print(0, 1, 2); file.print(0);",
    ],
    [
      "a statement with a capture",
      row("if ($x.old) |$y| $z.use($y)", "$z.useAll()", FILE),
      "if (file.old) |b| g.use(b); if (file.old) |b| g.use(a + b); g(file);",
      "g.useAll(); if (file.old) |b| g.use(a + b); g(file);",
    ],
    [
      "a hole that needs parentheses",
      row("std.mem.old($x)", "$x.len * 2"),
      "g(std.mem.old(a + a), std.mem.old(a));",
      "g((a + a).len * 2, a.len * 2);",
    ],
    [
      "a result that needs parentheses",
      row("std.mem.old($x)", "$x + 1"),
      "g(std.mem.old(a) * 2, 2 - std.mem.old(a), std.mem.old(a) - 2);",
      "g((a + 1) * 2, 2 - (a + 1), a + 1 - 2);",
    ],
    [
      "a result that would take in what follows",
      row("std.mem.old($x)", "$x orelse return"),
      "g(std.mem.old(a) orelse 1);",
      "g((a orelse return) orelse 1);",
    ],
    ["a call in its own argument", swap, "std.mem.old(std.mem.old(1, 2), 3);", "std.mem.new(3, std.mem.new(2, 1));"],
    ["two insertions at one place", row("$x.old", "@wrap($x.new)"), "g(g.old.old);", "g(@wrap(@wrap(g.new).new));"],
    [
      "a hole by its type",
      row("std.mem.old($x)", "std.mem.new($x)", { x: "u8 | []const u8" }),
      'std.mem.old(a); std.mem.old("s"); std.mem.old(file);',
      'std.mem.new(a); std.mem.new("s"); std.mem.old(file);',
    ],
    [
      "with the allocator in reach",
      row("$x.old()", "$x.new($allocator)", FILE),
      "const gpa = std.heap.page_allocator; file.old();",
      "const gpa = std.heap.page_allocator; file.new(gpa);",
    ],
    ["in the layout of a list", method, "file.old(\n    1, // one\n);", "file.new(\n    0,\n    1, // one\n);"],
    ["in the layout of a chain", method, "file // it\n    .old(1);", "file // it\n    .new(0, 1);"],
    [
      "without an argument",
      row("std.mem.old($x, $y)", "std.mem.new($y)"),
      "std.mem.old(\n    1,\n    2, // two\n);",
      "std.mem.new(\n    2, // two\n);",
    ],
    [
      "over several lines",
      row("$x.old()", "blk: {\n    break :blk $x;\n}", FILE),
      "    g(file.old());",
      "    g(blk: {\n        break :blk file;\n    });",
    ],
    [
      "by the next row, if the first is refused",
      [row("std.mem.old($x)", "$x.new()"), row("std.mem.old($x)", "std.mem.new($x)")],
      "std.mem.old(a); std.mem.old(.b);",
      "a.new(); std.mem.new(.b);",
    ],
    [
      "by the longer pattern",
      [row("std.mem.old($x)", "std.mem.new($x)"), row("try std.mem.old($x)", "$x")],
      "g(try std.mem.old(a), std.mem.old(a));",
      "g(a, std.mem.new(a));",
    ],
  ])("%s", ([, rows, body, expected]) => {
    expect(applied(rows, body)).toEqual({ body: expected, left: [] });
  });
});

describe("lists, with the code to write,", () => {
  test.for([
    ["std.mem.new($y, $x)", "std.mem.old(g(), g());", "cannot be rearranged"],
    ["std.mem.new($y, $x)", "var b = a; std.mem.old(b, g(&b));", "cannot be rearranged"],
    ["std.mem.new($x)", "std.mem.old(1, g());", "would drop code"],
    ["std.mem.new($x)", "std.mem.old(1, a);", "would leave 'a' unused"],
    ["std.mem.new($x)", "std.mem.old(1, a); std.mem.old(2, a);", "would leave 'a' unused"],
    ["std.mem.new($x, $y, $y)", "std.mem.old(1, g());", "run code twice"],
    ["$x orelse $y", "g(std.mem.old(a, g()));", "whether code with effects is run"],
    ["$x + $y", "g(std.mem.old(@intCast(a), 1));", "takes its type from the old parameter"],
    [".{ $x, $y }", "const b = std.mem.old(1, 2); g(b);", "gives the new code its type"],
    ["$x.* = $y", "g(std.mem.old(ptr, file));", "not a statement of its own"],
    ["try std.mem.new($x, $y)", "defer std.mem.old(1, 2);", "no error can be returned"],
    ["std.mem.new($io, $x, $y)", "std.mem.old(1, 2);", "the Io has to be passed here"],
    [
      "std.mem.new($allocator, $x, $y)",
      "const b = std.heap.page_allocator; const c = b; std.mem.old(c, 2);",
      "no single allocator",
    ],
    ["std.ArrayList.new($x, $y)", "std.mem.old(1, 2);", "arguments are not known"],
    ["std.mem.new($x.len, $y)", "std.mem.old(\n\\\\a\n, 2);", "multiline string"],
  ])("%s for %s", ([write, body, reason]) => {
    const result = applied(row("std.mem.old($x, $y)", write), body);
    expect(result.body).toBe(body);
    expect(result.left[0]).toMatch(new RegExp(`^'mem.old' is gone in 0.17: write .*; .*${reason}`));
  });
});

test("an optional row is silent where it is refused, and a telling name on an unknown type is only suggested", () => {
  const optional = { ...row("std.mem.old($x)", "std.mem.new()"), isOptional: true };
  expect(applied(optional, "std.mem.old(g());").left).toEqual([]);
  expect(applied({ ...row("$x.old()", "$x.new()", FILE), isTelling: true }, "g.old(); a.old();")).toEqual({
    body: "g.old(); a.old();",
    left: ["'File.old' is gone in 0.17: write g.new(); the type here is not known"],
  });
});

test("a pattern that is not Zig is refused with its text", () => {
  expect(() => applied(row("std.mem.old($x", ""), "std.mem.old(a);")).toThrow(
    "the pattern 'std.mem.old($x' is not Zig",
  );
});
