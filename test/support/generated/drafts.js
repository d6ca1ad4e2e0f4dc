// Programs for `--clean`: full of variables that are never mutated, and of locals, parameters and declarations that
// nothing uses. No operation can overflow or fail, so each compiles and runs once `--write` has marked it.
import { libraryFiles } from "./library-files.js";

/**
 * Each `<kind>` is replaced by one of that kind's forms, or by a variable of that kind. At the depth limit only the
 * first three forms are used. An `int` is an unsigned integer of up to 32 bits, whose exact type may vary.
 */
const EXPRESSIONS = {
  int: [
    "n",
    "@as(u32, <number>)",
    "@as(u8, <number>)",
    "@as(u32, <number>)",
    "<size>",
    "small",
    "(<int> +% <int>)",
    "(<int> *% <int>)",
    "(<int> & <int>)",
    "(@as(u32, <int>) / 3)",
    "@min(<int>, n)",
    "@max(<int>, small)",
    "(if (<bool>) <int> else <int>)",
    "(switch (<bool>) { true => <int>, false => <int> })",
    "<vec>.x",
    "<vec>.y",
    "<array>[1]",
    "(<optional> orelse <int>)",
    "(<result> catch <int>)",
    "tools.narrowed(.{ .cap = <int>, .wanted = n })",
    "tools.inlined(<int>, n)",
    "byConvention(<int>, n)",
    "@min(conventional(), n)",
    "tools.overwriting(out, <vec>)",
    "tools.overwriting(&tools.global, <vec>)",
    "ignoring(<int>, <int>)",
    "@as(u32, @intFromBool(<bool>))",
    "@as(u32, none)",
    "(@as(u32, <int>) >> @as(u5, @truncate(<int>)))",
    "(@as(u32, <int>) % (@as(u32, <int>) | 1))",
    "@as(u32, @bitCast(<float>))",
    "@intFromEnum(<tag>)",
    "(switch (<int>) { 0 => <int>, else => <int> })",
    "(switch (<choice>) { .some => |some| some, .none => <int> })",
    "<pointer>.*.x",
    "<pointer>.y",
    "@reduce(.Or, <vector>)",
    "<vector>[1]",
    "@as(u32, @truncate(<text>.len))",
  ],
  bool: [
    "true",
    "false",
    "(n > 5)",
    "(<int> < <int>)",
    "(small < <int>)",
    "(<bool> and <bool>)",
    "(<optional> == null)",
    "(<float> < <float>)",
    "(<tag> == .low)",
    "(<choice> == .none)",
  ],
  vec: [
    "in",
    "out.*",
    "tools.global",
    "in",
    "tools.made(<int>)",
    "(Vec{ .x = <int>, .y = <int>, .z = 1 })",
    "(if (<bool>) <vec> else <vec>)",
  ],
  array: ["([2]u32{ 1, 200 })", "([2]u32{ n, 200 })", "([2]u32{ 0, 0 })", "([2]u32{ <int>, <int> })"],
  optional: ["@as(?u32, null)", "@as(?u32, n)", "@as(?u32, 200)", "@as(?u32, <int>)"],
  result: ["tools.fallible(n)", "@as(anyerror!u8, small)", "@as(anyerror!u8, 200)"],
  float: [
    "@as(f32, 0)",
    "@as(f32, 0.1)",
    "-@as(f32, @floatFromInt(none))",
    "(<float> + <float>)",
    "(<float> * <float>)",
    "(<float> - 0.1)",
    "-(<float>)",
  ],
  tag: ["Tag.low", "Tag.high", "(if (n > 5) Tag.high else Tag.low)", "(if (<bool>) <tag> else <tag>)"],
  choice: ["(Choice{ .none = {} })", "(Choice{ .some = 200 })", "(Choice{ .some = n })", "(Choice{ .some = <int> })"],
  pointer: ["out", "(&tools.global)", "(&fixed)"],
  vector: [
    "(Pair{ 0, 200 })",
    "(Pair{ n, 1 })",
    "@as(Pair, @splat(1))",
    "(<vector> +% <vector>)",
    "(<vector> & <vector>)",
  ],
  text: ['@as([]const u8, "")', '@as([]const u8, "abc")', "text"],
};

const NUMBERS = ["0", "1", "3", "200", "200"];

const TYPES = { int: "u32", bool: "bool", vec: "Vec", array: "[2]u32", optional: "?u32", text: "[]const u8" };

const STATEMENTS = [
  "see(<int>);",
  "see(<int>);",
  "see(<vec>.x);",
  "see(<vec>.x);",
  "see(@min(<int>, n));",
  "see(<bool>);",
  "out.x +%= <int>;",
  "{ var sum = -@as(f32, @floatFromInt(none)); sum += <float>; see(@as(u32, @bitCast(sum))); }",
  "{ const left, const right = .{ <int>, <int> }; see(@min(left, right)); }",
  "switch (<tag>) { inline else => |known| see(@min(@intFromEnum(known), n)) }",
  "while (<bool>) { _ = try tools.fallible(n); break; }",
  "tools.global.x +%= 5;",
  "if (<bool>) see(<size>);",
  "if (<bool>) see(<int>) else see(<int>);",
  "if (<bool> and n == 77777) return error.Never;",
  "if (<bool>) _ = try tools.fallible(n);",
  "if (<optional>) |payload| see(@min(payload, n));",
  "for (<text>) |_| see(<size>);",
  "for (0..@as(usize, <int>) & 1) |_| _ = try tools.fallible(n);",
  "inline for (<array>) |item| see(@min(item, n));",
  "for (text, <int>..) |byte, index| see(byte);",
  "see(@as(usize, @sizeOf(@TypeOf(.{ <int>, n }))));",
  "see(@TypeOf(&aligned[@as(u32, <int>) & 4]) == *u8);",
  'std.debug.print(" {d} {}", .{ <int>, <bool> });',
];

const PARAMETERS = "out: *Vec, in: Vec, n: u32, small: u8, none: u0, text: []const u8";

function functionBody(random, sizes) {
  const { below, pick } = random;
  const variables = [];
  const expand = (text, depth) =>
    text.replace(/<(\w+)>/g, (_, kind) => {
      if (kind === "number" || kind === "size") return pick(kind === "size" ? sizes : NUMBERS);
      const fitting = variables.filter((variable) => variable.kind === kind);
      if (fitting.length > 0 && below(5) < 3) return pick(fitting).name;
      return expand(pick(depth > 0 ? EXPRESSIONS[kind] : EXPRESSIONS[kind].slice(0, 3)), depth - 1);
    });
  const declaration = () => {
    const kind = pick(["int", "int", "int", "vec", "vec", ...Object.keys(EXPRESSIONS)]);
    const name = `${kind}${variables.length}`;
    const type = TYPES[kind] && below(2) === 0 ? `: ${TYPES[kind]}` : "";
    const line = `${below(4) === 0 ? "const" : "var"} ${name}${type} = ${expand(`<${kind}>`, below(3))};`;
    variables.push({ kind, name });
    return line;
  };
  const statement = () => expand(pick(STATEMENTS), 1 + below(2));
  // Most variables get a use of their own, so that they are not simply deleted.
  const useOf = ({ kind, name }) => {
    const hole = `<${kind}>`;
    const forms = [...STATEMENTS, ...EXPRESSIONS.int.map((form) => `see(${form});`)];
    return expand(pick(forms.filter((form) => form.includes(hole))).replace(hole, name), below(2));
  };
  const lines = [
    ...Array.from({ length: 1 + below(4) }, declaration),
    ...Array.from({ length: below(3) }, statement),
    ...variables.filter(() => below(4) > 0).map(useOf),
  ];
  return lines.map((line) => `    ${line}\n`).join("");
}

export function draftProgram(random) {
  const { files, sizes } = libraryFiles(random);
  const names = ["first", "second", "third"];
  const functions = names.map((name) => `fn ${name}(${PARAMETERS}) !void {\n${functionBody(random, sizes)}}\n`);
  const calls = names.map((name) => `    tools.seeErrors(${name}(&vec, vec, 150, 100, 0, "ab"));\n`);
  const main = `const std = @import("std");
const api = @import("api.zig");
const tools = @import("tools.zig");
const Vec = tools.Vec;
const see = tools.see;
const spare = ${random.pick(sizes)};
const inlining = if (@hasField(std.builtin.CallingConvention, "Inline")) .Inline else .@"inline";
const Tag = enum(u8) { low, high = 200 };
const Choice = union(enum) { none, some: u32 };
const Pair = @Vector(2, u32);
const fixed: Vec = .{ .x = 200, .y = 1, .z = 1 };
var aligned: [8]u8 align(8) = undefined;

fn ignoring(kept: u32, ignored: u32) u32 {
    return kept;
}

fn byConvention(limit: u32, n: u32) callconv(inlining) u32 {
    var most = limit;
    return @bitSizeOf(@TypeOf(@min(most, n)));
}

fn conventional() callconv(inlining) u32 {
    var limit: u32 = 200;
    return limit;
}

${functions.join("\n")}
pub fn run() void {
    var vec = tools.made(4);
${calls.join("")}}
`;
  return { ...files, "main.zig": main };
}

/** Zig 0.12 and 0.13 crash on some uses of a `u0`, which is also the type of `@min(0, n)`. */
export function withoutZeroBitIntegers(files) {
  const main = files["main.zig"].replaceAll("none: u0", "none: u1").replaceAll("@min(", "@max(");
  return { ...files, "main.zig": main };
}
