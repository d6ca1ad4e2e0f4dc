// `--clean` takes a value for one that is known only at run time only if the compiler does not work it out.
import { expect, test } from "vitest";
import { rewrite } from "../src/index.ts";

const HEAD = `fn kib(n: u32) u32 { return n * 1024; }
const Config = struct { retries: u32, fn init() Config { return .{ .retries = 3 }; } };
`;

/** The type of `@min` narrows if `limit` becomes comptime-known. */
const limiting = (value) => `var limit = ${value};\n_ = &limit; // autofix\nreturn @min(len, limit) * 8;`;

function becomesConstant(source) {
  return rewrite(HEAD + source, { task: "clean", zigVersion: "0.16" }).text.includes("const limit");
}

test.for([
  ["const chunk = kib(4);", "chunk"],
  ["const config = Config.init();", "config.retries"],
])("after `%s`, the value of `%s` is a run-time one only if that constant is a local", ([constant, value]) => {
  expect(becomesConstant(`${constant}\npub fn f(len: u32) u32 {\n${limiting(value)}\n}\n`)).toBe(false);
  expect(becomesConstant(`pub fn f(len: u32) u32 {\n${constant}\n${limiting(value)}\n}\n`)).toBe(true);
});

test.for([
  ["a local", "comptime n: u32", "const cap = kib(n);"],
  ["a parameter without `comptime`", "cap: u32", ""],
])("%s is comptime-known in a container inside its function", ([, parameter, local]) => {
  const inner = `struct { pub fn f(len: u32) u32 {\n${limiting("cap")}\n} }`;
  expect(becomesConstant(`pub fn Make(${parameter}) type {\n${local}\nreturn ${inner};\n}\n`)).toBe(false);
});

test("a prong's payload is a run-time value, and its tag is not", () => {
  const source = (captures, value) => `const U = union(enum) { a: u32, b };
pub fn f(u: U, len: u32) u32 {\nswitch (u) { .a => |${captures}| {\n${limiting(value)}\n}, .b => return 0 }\n}\n`;
  expect(becomesConstant(source("payload", "payload"))).toBe(true);
  expect(becomesConstant(source("_, tag", "@intFromEnum(tag)"))).toBe(false);
});

test.for([
  ["big", true],
  ["if (is_windows) big else return 0", false],
])("whether a choice between a constant and `%s` is a run-time value is %s", ([other, isRuntime]) => {
  const constants = "const is_windows = false;\nconst small: u32 = 200;\nconst big: u32 = 900;";
  const source = `${constants}\npub fn f(c: bool, len: u32) u32 {\n${limiting(`if (c) small else ${other}`)}\n}\n`;
  expect(becomesConstant(source)).toBe(isRuntime);
});

test.for([
  ["{}", true],
  ["unreachable", false],
])("whether an error whose prong is `%s` becomes a constant is %s", ([body, isConstant]) => {
  const source = `pub fn f() void {\nvar limit: anyerror = error.A;\nswitch (limit) { error.A => ${body}, else => {} }\n}\n`;
  expect(becomesConstant(source)).toBe(isConstant);
});

test("a variable inside `@TypeOf` is a run-time one, even in a function that returns a type", () => {
  const block = (result) => `blk: {\nvar limit: T = 1;\n_ = &limit; // autofix\nbreak :blk ${result};\n}`;
  const source = (value) => `pub fn Min(comptime T: type) type {\nreturn ${value};\n}\n`;
  expect(becomesConstant(source(`@TypeOf(${block("@min(limit, 2)")})`))).toBe(false);
  expect(becomesConstant(source(block("[@min(limit, 2)]u8")))).toBe(true);
});

test.for([
  ["i32", true],
  ["f32", false],
])("whether bits that are cast to %s become a constant is %s", ([type, isConstant]) => {
  const source = `pub fn f() void {\nvar limit: u32 = 0x7fa00001;\nconst cast: ${type} = @bitCast(limit);\n_ = cast;\n}\n`;
  expect(becomesConstant(source)).toBe(isConstant);
});

test.for([
  ["address", true],
  ["@ptrCast(&bytes)", false],
])("whether the pointer `%s` becomes a constant is %s", ([value, isConstant]) => {
  const constants = "const address = &Config{ .retries = 1 };\nconst bytes align(4) = [_]u8{ 1, 0, 0, 0 };";
  const source = `${constants}\npub fn f() u32 {\nvar limit: *const Config = ${value};\nreturn limit.retries;\n}\n`;
  expect(becomesConstant(source)).toBe(isConstant);
});
