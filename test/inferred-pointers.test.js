// `--clean` does not mistake a pointer whose type is only inferred for a plainer one.
import { expect, test } from "vitest";
import { rewrite } from "../src/index.ts";

const cleaned = (source, zigVersion = "0.16") => rewrite(source, { task: "clean", zigVersion }).text;

test.for([
  "const uart = &regs.uarts[0];\n    const dummy = uart.data;",
  "const uart = if (any) @as(*Uart, undefined) else &regs.uarts[0];\n    const dummy = uart.data;",
  "const some = regs.uarts[0..1];\n    const dummy = some[0];",
  "const uart = &any.uart;\n    const dummy = uart.data;",
  "const uart = for (&regs.uarts) |*one| break one else return;\n    const dummy = uart.data;",
])("a read stays where the pointer may be volatile: %s", (body) => {
  const source = `const Uart = extern struct { data: u32 };
const Chip = extern struct { uarts: [2]Uart };
pub fn clear(regs: *volatile Chip, any: anytype) void {
    _ = .{ regs, any };
    ${body}
    _ = dummy; // autofix
}
`;
  expect(cleaned(source)).toContain(body.split("const dummy")[1]);
});

test.for([
  ["state: []u8", "state[0..16].*"],
  ["state: [*c]Rect", "state.*"],
])("before 0.16, a copy through %s stays a variable", ([parameter, value]) => {
  const source = `const Rect = extern struct { x: i64, y: i64 };
fn mix(_: anytype, _: anytype) void {}
pub fn round(${parameter}) void {
    var old = ${value};
    mix(state, old);
}
`;
  expect(cleaned(source, "0.14")).toContain("var old");
});

const lengthOf = (value) => `fn same(x: anytype) @TypeOf(x) {
    return x;
}
pub fn f(buf: []const u8, n: usize) usize {
    const maybe = ${value};
    if (maybe) |m| {
        var len = m.len;
        return @min(len, n) *% 3;
    }
    return 0;
}
`;

test.for([
  "if (n > 4) buf[0..4] else null",
  "if (n > 4) same(buf[0..4]) else null",
  "if (n > 4) (if (false) buf else buf[0..4]) else null",
])("a length that may be an array's stays a variable: %s", (value) => {
  expect(cleaned(lengthOf(value))).toContain("var len");
});

test("the length of a slice becomes a constant", () => {
  expect(cleaned(lengthOf("if (n > 4) buf else null"))).toContain("const len");
});

test("a parameter is not taken for a run-time value if a call inlines its function", () => {
  const program = (modifier) => `fn f(n: u32, m: u32) u32 {
    var limit = n;
    const x = @min(limit, m);
    return x *% x;
}
pub fn g(m: u32) u32 {
    return @call(.${modifier}, f, .{ 200, m });
}
`;
  expect(cleaned(program("always_inline"))).toContain("var limit");
  expect(cleaned(program("auto"))).toContain("const limit");
});

test("an element of two joined tuples is not taken from the wrong place", () => {
  const source = `const A = struct {};
const B = struct {
    fn run(_: B) void {}
};
const C = struct {
    pub fn run(_: C) void {}
};
pub fn main() void {
    const steps = .{A{}} ++ .{ B{}, C{} };
    steps[1].run();
}
`;
  expect(rewrite(source, { task: "clean", enable: ["unused-declaration"] }).text).toBe(source);
});
