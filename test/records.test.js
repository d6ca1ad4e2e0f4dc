// Records live in users' files, among their edits.
import { describe, expect, test } from "vitest";
import { analyze, fix, undo } from "../src/index.ts";
import { formatted } from "./support/compiler.js";
import { expectPromises } from "./support/promises.js";

const inFunction = (...lines) => `fn f(p: anytype) !void {\n${lines.map((line) => `    ${line}\n`).join("")}}\n`;
const ONE = inFunction("p.n = p.parse(1) catch |err| 0;");
const TWO = inFunction("p.n = (p.left() catch 1) + (p.right() catch |err| 2);");

test("a record reads as the line that was there", () => {
  expect(fix(ONE).text).toBe(inFunction("p.n = p.parse(1) catch 0; // autofix: was catch |err|"));
});

describe("a record finds its place after", () => {
  test.for([
    ["an edit elsewhere on the line", ONE, "p.n = p.parse(1)", "p.total += p.read(2, 3)"],
    ["another catch with a capture of its own", ONE, "p.n =", "p.n = (p.g() catch |e| return e) +"],
    ["the line was broken", ONE, "catch", "catch\n       "],
    ["an edit that keeps the count", TWO, "p.right()", "p.other()"],
    ["another catch was added", TWO, "p.n =", "p.n = (p.g() catch 0) +"],
    ["the other catch was removed", TWO, "(p.left() catch 1)", "1"],
  ])("%s", ([, source, from, to]) => {
    const tidy = (text) => text.replace(/\s+/g, " ");
    expect(tidy(undo(fix(source).text.replace(from, to)).text)).toBe(tidy(source.replace(from, to)));
  });

  test.for([
    ["before", (line) => line.replace("// autofix", "// mine // autofix")],
    ["after", (line) => line.replace("|err|", "|err| // mine")],
  ])("the person wrote a comment %s it", ([, edit]) => {
    expect(undo(edit(fix(ONE).text)).text).toBe(ONE.replace("0;", "0; // mine"));
  });

  test.for([
    "fn f(p: anytype) void { if (p) |x| f(1); f(2); }",
    "fn f(p: anytype) void { f(p catch |e| 1, p catch 2,); }",
    "fn f(p: anytype) u8 { return switch (p) { .a => 1, .b => |v| 2, else => |w| 3 }; }",
    "fn f(p: anytype) void { l: switch (p) { else => {} } if (p) |x| f(1) else {} f(p catch 1); }",
    "fn f(p: anytype) void { _ = .{ .a = p catch |e| 1, .b = p catch 2, }; } fn g() void { g() catch {}; }",
  ])("zig fmt spread %s", (source) => {
    expect(formatted(undo(formatted(expectPromises(source))).text)).toBe(formatted(source));
  });
});

describe("healing", () => {
  const healed = (source, from, to) => fix(fix(source).text.replace(from, to)).text;

  test("puts back a name that is used again", () => {
    expect(healed(ONE, "catch 0", "catch return err")).toBe(ONE.replace("0;", "return err;"));
  });

  test("is listed in the compiler's words, and blocks nothing", () => {
    const { findings, blocked } = analyze(fix(ONE).text.replace("catch 0", "catch return err"));
    expect(blocked).toBe(false);
    expect(findings).toMatchObject([
      { rule: "stale-marker", severity: "error", message: "use of undeclared identifier 'err'" },
    ]);
  });

  test("puts back only the name that is needed", () => {
    expect(healed(inFunction("for (p, 0..) |item, at| p.g(0);"), "g(0)", "g(at)")).toBe(
      inFunction("for (p, 0..) |_, at| p.g(at); // autofix: was for |item, at|"),
    );
  });

  test("gives a name to the innermost record that has it", () => {
    const inner = inFunction("p.a() catch p.b() catch 1; // autofix: was catch |e| (2 of 2, after b)");
    expect(fix(inner.replace("catch 1", "catch return e")).text).toBe(
      inFunction("p.a() catch p.b() catch |e| return e;"),
    );
  });

  test("does not reach a name outside the record's scope", () => {
    expect(fix(fix(ONE).text.replace("p.n", "err.n")).blocked).toBe(true);
  });

  test("a second unused name joins the record", () => {
    const source = inFunction("for (p, 0..) |item, at| p.g(item);");
    const twice = healed(source, "g(item)", "g(0)");
    expect(twice).toBe(inFunction("for (p) |_| p.g(0); // autofix: was for (_, 0..) |item, at|"));
    expect(undo(twice).text).toBe(source.replace("g(item)", "g(0)"));
  });

  test("a counter that was put back by hand is not put back again", () => {
    const source = inFunction("for (p, 0..) |item, at| p.g(item);");
    expect(healed(source, "(p) |item| p.g(item)", "(p, 1..) |item, n| p.g(item, n)")).toBe(
      inFunction("for (p, 1..) |item, n| p.g(item, n);"),
    );
  });

  test("a counter comes back beside an input that was added", () => {
    const source = inFunction("for (p, 0..) |item, at| p.g(item);");
    expect(healed(source, "(p) |item| p.g(item)", "(p, p) |item, more| p.g(item, more, at)")).toBe(
      inFunction("for (p, 0.., p) |item, at, more| p.g(item, more, at);"),
    );
  });

  test("undo leaves a record whose name has been taken, and says so", () => {
    const source = fix(ONE).text.replace("p.n =", "const err = 1;\n    p.n = err +");
    expect(undo(source)).toMatchObject({
      text: source,
      problems: [{ message: expect.stringContaining("'err' is now declared") }],
    });
  });

  test.for(["const a = if (p) |a| 1 else 2;", "const a, _ = if (p) |a| p else p;"])(
    "a name is not taken by its own declaration: %s",
    (line) => {
      const source = inFunction(line, "p.g(a);");
      expect(undo(expectPromises(source)).text).toBe(source);
    },
  );

  test("a discard goes back to what it was once its variable is a constant", () => {
    const source = inFunction("var x = p;", "_ = x;");
    expect(healed(source, "var", "const")).toBe(source.replace("var", "const"));
  });
});

describe("a damaged record is named, and left as it is", () => {
  test.for([
    ["it cannot be read", "p.g() catch 0; // autofix: was catch |err"],
    ["it cannot be read", "p.g() catch 0; // autofix: was catch |err| (3 of 2)"],
    ["it is not on the line of its code", "// autofix: was catch |err|\n    p.g() catch 0;"],
    ["no longer clear which place", "p.g(p.a() catch 0, p.b() catch 0); // autofix: was catch |err|"],
    ["no longer has those inputs", "for (p) |_| p.g(); // autofix: was for |a, b|"],
  ])("%s: %s", ([reason, line]) => {
    const source = inFunction(line);
    for (const { text, problems } of [fix(source), undo(source)]) {
      expect(text).toBe(source);
      expect(problems).toMatchObject([{ message: expect.stringContaining(reason), range: { start: { line: 2 } } }]);
    }
  });
});

test.for([
  "_ = &p; // autofixed",
  "_ = p; // autofix is not what this is",
  "_ = p.g(); // autofix",
  "_ = p;\n    // p.g() catch 0; // autofix: was catch |err|",
  "_ = p;\n    // _ = p; // autofix",
  '_ = .{ p, "_ = p; // autofix" };',
  "_ = .{ .autofix = p.g() };",
])("%j holds no marker", (line) => {
  expect(undo(inFunction(line))).toMatchObject({ edits: [], problems: [] });
});

test("what is left of a comment does not become a doc comment", () => {
  expect(undo(inFunction("_ = p; // autofix /// why")).text).toBe(inFunction("// /// why"));
});

describe("a record outlives its code growing into a block", () => {
  const GROWN = [
    ["catch", "p.g() catch @{\n        $\n    };", "|err| ", "p.h(err);"],
    ["for", "for (p) @{\n        $\n    }", "|item| ", "p.h(item);", "|_| "],
    ["while", "while (p.next()) @{\n        $\n    }", "|item| ", "p.h(item);", "|_| "],
    ["if", "if (p.slot) @{\n        $\n    }", "|held| ", "p.h(held);", "|_| "],
    ["=>", "switch (p) {\n        else => @{\n            $\n        },\n    }", "|v| ", "p.h(v);"],
    ["", "@while (p.go()) {\n        $\n    }", "outer: while", "if (p.done) break :outer;"],
  ].map(([word, code, was, use, blank = ""]) => ({
    record: `// autofix: was ${word ? `${word} ` : ""}${was.trim()}`,
    without: (body) => inFunction(code.replace("@", blank).replace("$", body)),
    restored: (body) => inFunction(code.replace("@", was.replace("while", "")).replace("$", body)),
    use,
  }));

  test.for(GROWN)("$record is kept, undone and healed", ({ record, without, restored, use }) => {
    const grown = without(`p.h(0); ${record}`);
    expect(fix(grown)).toMatchObject({ text: grown, problems: [] });
    expect(undo(grown).text).toBe(restored("p.h(0);"));
    expect(fix(without(`${use} ${record}`)).text).toBe(restored(use));
    expect(fix(without(`${use}\n{ p.h(0); ${record}\n}`)).text).toBe(restored(`${use}\n{ p.h(0);\n}`));
  });

  test("even beside another construct of its sort, once the name is used", () => {
    const grown = (head, tail) =>
      inFunction(`p.g() catch ${head}{`, "    p.h(err);", `    p.i() catch {};${tail}`, "};");
    expect(fix(grown("", " // autofix: was catch |err|")).text).toBe(grown("|err| ", ""));
  });

  test("or after the block's end", () => {
    const grown = (head, tail) => inFunction(`p.g() catch ${head}{`, "    p.i() catch {};", `};${tail}`);
    expect(undo(grown("", " // autofix: was catch |err|")).text).toBe(grown("|err| ", ""));
  });
});

test.for(["p.g() catch |e|", "if (p.slot) |held|", "for (p) |item|", "outer: while (p.go())"])(
  "a line that is still being typed gets no record: %s",
  (head) => {
    const source = inFunction("const a = 1;", head, "p.h();");
    const { text, problems } = fix(source);
    expect(text).toBe(source.replace("= 1;", "= 1;\n    _ = a; // autofix"));
    expect(problems).toMatchObject([{ message: expect.stringMatching(/^unused /) }]);
    expect(fix(inFunction(head, "    p.h();")).text).toContain("// autofix: was");
  },
);

describe("undo takes back whatever was written", () => {
  test.for([
    "p.g() catch |e| switch (e) {\n        else => |e| p.h(),\n    };",
    "const e = p;\n    errdefer |e| p.h();\n    e.g();",
  ])("for a name that may be repeated: %s", (code) => {
    const { text } = fix(inFunction(code), { zigVersion: "0.15" });
    expect(text).toContain("// autofix: was");
    expect(undo(text)).toMatchObject({ text: inFunction(code), problems: [] });
  });

  test("so a capture that shadows gets no record, even by force", () => {
    const source = inFunction("p.g() catch |p| 0;");
    expect(fix(source, { force: true }).text).toBe(source);
  });
});

test.for(["some words", "was needed once", "was for testing", ""])("// autofix: %s is the person's own", (words) => {
  const source = inFunction(`p.g(); // autofix: ${words}`);
  for (const task of [fix, undo]) expect(task(source)).toMatchObject({ text: source, problems: [] });
});

test.for(["}", "},", "});"])("a marker of ZLS that swallowed %s is a marker", (rest) => {
  expect(fix(inFunction(`_ = p; // autofix${rest}`, "p.g();")).text).toBe(inFunction("p.g();"));
});

describe("a guard in a value's place heals once the value is written", () => {
  test.for([
    ["const n: u8 = $;", "p.n"],
    ["const n: u8 = $;", ".{ .a = 1 }"],
    ["const n = $ + 1;", "p.g()"],
    ["const n = @as(u8, $);", "p.a + p.b"],
    ["const n = $ * 2;", "p.a + p.b", "(p.a + p.b)"],
    ["const n = 2 * $;", "p.a + p.b", "(p.a + p.b)"],
  ])("%s with %s", ([code, value, expected = value]) => {
    const source = (text) => inFunction(code.replace("$", text), "p.h(n);");
    const guarded = expectPromises(source('@panic("TODO")'));
    expect(fix(guarded.replace('@panic("TODO")', value)).text).toBe(source(expected));
  });

  test("and stays whole when its statement needs a guard too", () => {
    const source = inFunction("return unreachable;", "p.g();");
    const guarded = fix(
      fix(inFunction("return unreachable;").replace("p:", "_:"))
        .text.replace("_:", "p:")
        .replace(/\}\n$/, "    p.g();\n}\n"),
    );
    expect(guarded.problems).toEqual([]);
    expect(undo(guarded.text).text).toBe(source);
  });
});

test("a guard does not run into the word before it", () => {
  expect(fix("fn f() u8 {\n    return(unreachable);\n}\n").text).toContain("return if (true) (unreachable);");
});
