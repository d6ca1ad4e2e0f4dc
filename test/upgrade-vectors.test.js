// From 0.16 on, the index of a vector has to be comptime-known.
import { expect, test } from "vitest";
import { upgraded } from "./support/upgrades.js";

function upgrade(body, from = 15) {
  const head = 'const std = @import("std");\nconst last = 3;\n';
  const use = "_ = .{ v, mask, lane };";
  return upgraded(
    `${head}pub fn f(v: @Vector(4, f32), mask: u4, comptime lane: usize) !void {\n${use}\n${body}\n}\n`,
    from,
    16,
  );
}

const isCopied = ({ text }) => text.includes("@as([");

test.for([
  "_ = v[@ctz(mask)];",
  "const i: usize = switch (mask) { 0 => 1, else => 2 };\n_ = v[i];",
  'const i = try std.fmt.parseInt(usize, "1", 10);\n_ = v[i];',
])("an index that cannot be judged is taken for a run-time one only in older code: %j", (body) => {
  expect(isCopied(upgrade(body))).toBe(true);
  expect(isCopied(upgrade(body, 16))).toBe(false);
});

test.for([
  "_ = v[lane];",
  "_ = v[last - 1];",
  "inline for (0..2) |i| {\nconst next = i + 1;\n_ = v[next];\n}",
  "_ = v[comptime std.math.log2(4)];",
  "switch (mask) { inline 0, 1 => |i| _ = v[i], else => {} }",
])("a comptime-known index stays: %j", (body) => {
  expect(isCopied(upgrade(body))).toBe(false);
});

test.for(["@abs(v)", "@min(v, v)", "std.simd.reverseOrder(v)"])("the result of %s is a vector", (value) => {
  expect(isCopied(upgrade(`const w = ${value};\n_ = w[mask];`))).toBe(true);
});

test("a local of generic code is listed if a call makes it a vector", () => {
  const source = (argument) =>
    `fn sum(v: anytype, i: usize) f32 {\n    const w = v;\n    return w[i];\n}\ntest {\n    _ = sum(${argument}{ 1, 2 }, 0);\n}\n`;
  expect(upgraded(source("@Vector(2, f32)"), 15, 16).problems).toHaveLength(1);
  expect(upgraded(source("[2]f32"), 15, 16).problems).toEqual([]);
});
