import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { lex } from "../lexer/lex.ts";
import { analyze, clean, fix } from "../src/index.ts";
import { Kind } from "../src/syntax/ast.ts";
import { MAX_NESTING } from "../src/syntax/grammar.ts";
import { NodeIndex } from "../src/syntax/node-index.ts";
import { parse } from "../src/syntax/parse.ts";
import { childrenOf, walk } from "../src/syntax/walk.ts";
import { compilerErrors, ZIG_LIB, zigFiles } from "./support/compiler.js";
import { listedErrors } from "./support/promises.js";
import { ROOT, workspace } from "./support/workspace.js";

test("the compiler's whole library parses and has no finding", () => {
  expect(zigFiles(ZIG_LIB)).toHaveLength(968);
  const { status, stdout, stderr } = workspace().run(["--check", "--no-cache", "--zig-version", "0.16", ZIG_LIB]);
  expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: "", stderr: "Nothing to fix in 968 files.\n" });
});

test("the node index agrees with the tree, whichever part it is asked about first", () => {
  const tree = parse(lex(readFileSync(`${ROOT}/scripts/code-cache-sample.zig`, "utf8")));
  const busy = new NodeIndex(tree);
  const innermost = [];
  walk(tree.root, (node) => {
    for (let token = node.first; token <= node.last; token++) innermost[token] = node;
    for (const [position, child] of childrenOf(node).entries()) {
      for (const index of [busy, new NodeIndex(tree)]) {
        expect(index.parentOf(child)).toBe(node);
        expect(index.indexOf(child)).toBe(position);
      }
      expect(busy.enclosing(child, Kind.Block)).toBe(busy.closest(child, ({ kind }) => kind === Kind.Block));
    }
  });
  for (const [token, node] of innermost.entries()) expect(new NodeIndex(tree).nodeAt(token)).toBe(node);
  expect(busy.parentOf({ ...innermost[3] })).toBeUndefined();
});

test("children lie within their parent, in order, for every kind of node", () => {
  const kinds = new Set();
  walk(parse(lex(readFileSync(`${ROOT}/scripts/code-cache-sample.zig`, "utf8"))).root, (node) => {
    kinds.add(Kind[node.kind]);
    const bounds = childrenOf(node).flatMap(({ first, last }) => [first, last]);
    expect([node.first, ...bounds, node.last]).toEqual([node.first, ...bounds, node.last].sort((a, b) => a - b));
  });
  expect([...kinds].sort()).toEqual(
    Object.values(Kind)
      .filter((name) => typeof name === "string")
      .sort(),
  );
});

test.for([
  ["a or b and c == d | e << f + g * -h", "(a or (b and (c == (d | (e << (f + (g * -h)))))))"],
  ["a - b - c", "((a - b) - c)"],
  ["try a orelse b catch c", "((try a orelse b) catch c)"],
])("%s groups as %s", ([expression, expected]) => {
  const { root, tokens } = parse(lex(`const x = ${expression};`));
  const show = (node) => {
    if (node.kind !== Kind.Binary && node.kind !== Kind.Catch) return tokens.slice(node.first, node.last);
    const [left, right] = childrenOf(node);
    return `(${show(left)} ${tokens.slice(left.last + 1)} ${show(right)})`;
  };
  expect(show(root.members[0].value)).toBe(expected);
});

describe("a syntax error names its place and what was expected", () => {
  test.for([
    ["const a = 1", "1:12 expected ';' after declaration, found the end of the file"],
    ["const a = ;", "1:11 expected an expression, found ';'"],
    ["fn f() void {\n    g(1 2);\n}", "2:9 expected ',' or ')' after argument, found a number literal"],
    ["fn f() void {\n", "1:14 expected '}', found the end of the file"],
    ["}", "1:1 unmatched '}'"],
    ['const a = "open;\n', "1:17 string literal is not closed"],
    ['const a = "\t";', "1:12 string literal contains invalid byte: '\\x09'"],
    ["// a\rb\n", "1:5 comment contains invalid byte: '\\x0d'"],
    ["const a = “b”;", "1:11 invalid character U+201C"],
    ["const a = b < c < d;", "1:17 comparison operators cannot be chained"],
    ["const a = b +c;", "1:13 binary operator '+' has whitespace on one side, but not the other"],
    ["const a = b && c;", "1:13 ambiguous use of '&&'; use 'and' for logical AND"],
    ["const P = *const const u8;", "1:18 extra const qualifier"],
    ["test { for (a) |x, i| {} }", "1:20 extra capture in for loop"],
    ["test { for (a, b) |x| {} }", "1:16 for input is not captured"],
    ["test { x: u8 = 1; }", "1:8 expected 'var' or 'const' before variable declaration"],
    ["a: u8,\nconst b = 1;\nc: u8,", "2:1 declarations are not allowed between container fields"],
    ["/// Dangling\n", "1:1 unattached documentation comment"],
  ])("%j", ([source, expected]) => {
    expect(compilerErrors(source)).not.toEqual([]);
    expect(listedErrors(source)).toEqual([expected]);
    expect(fix(source, { force: true })).toMatchObject({ text: source, blocked: true });
  });
});

describe("limits", () => {
  const inFunction = (code) => `fn f(a: u8) void {\n    ${code}\n}\n`;
  const NESTERS = {
    parentheses: (depth) => `const b = ${"(".repeat(depth)}a${")".repeat(depth)};`,
    blocks: (depth) => `${"{".repeat(depth)}const b = a;${"}".repeat(depth)}`,
    calls: (depth) => `const b = ${"f(".repeat(depth)}a${")".repeat(depth)};`,
    prefixes: (depth) => `const b = ${"!".repeat(depth)}a;`,
    pointers: (depth) => `const b = ${"[]".repeat(depth)}a;`,
    branches: (depth) => `const b = ${"if (a) ".repeat(depth)}a;`,
    containers: (depth) => `const b = ${"struct { x: ".repeat(depth)}a${"}".repeat(depth)};`,
    switches: (depth) => `const b = ${"switch (a) { else => ".repeat(depth)}a${"}".repeat(depth)};`,
  };

  test.for(Object.keys(NESTERS))("%s nest up to the limit, and no further", (kind) => {
    expect(fix(inFunction(NESTERS[kind](MAX_NESTING - 5))).fixed).toBe(1);
    expect(analyze(inFunction(NESTERS[kind](100_000))).findings).toMatchObject([
      { message: `code is nested deeper than the limit of ${MAX_NESTING} levels` },
    ]);
  });

  test.for([
    ["50,000 terms", `const b = a${" + a".repeat(50_000)};`],
    ["50,000 method calls", `const b = a${".g()".repeat(50_000)};`],
    ["50,000 fallbacks", `const b = a${" catch a orelse a".repeat(25_000)};`],
    ["3,000 else-ifs", `${"if (a == 1) {} else ".repeat(3000)}{ const b = 1; }`],
    ["3,000 else-ifs as a value", `const b = ${"if (a == 1) a else ".repeat(3000)}a;`],
  ])("%s are not nesting", ([, code]) => {
    const { text } = fix(inFunction(code));
    expect(text).toContain(code.includes(".g()") ? "_ = &b; // autofix" : "_ = b; // autofix");
    for (const task of ["audit", "clean", "deprecated"]) expect(analyze(text, { task }).blocked).toBe(false);
  });

  const list = (item, separator) => Array.from({ length: 20_000 }, (_, index) => item(`x${index}`)).join(separator);

  test.for([
    ["targets of one destructuring", `${list((name) => `const ${name}`, ", ")} = a;`],
    ["locals that feed one sum", `${list((name) => `const ${name} = 1;`, "\n")}\nconst b = ${list(String, " + ")};`],
  ])("20,000 %s are cleaned away", ([, code]) => {
    const { text, problems } = clean(fix(inFunction(code)).text);
    expect(problems).toEqual([]);
    expect(text).not.toMatch(/x\d|autofix/);
  });

  test("a source of over 64 MiB is refused", () => {
    expect(analyze(" ".repeat(64 * 2 ** 20 + 1)).findings).toMatchObject([{ rule: "too-large" }]);
  });
});
