// Generates projects of any size that are worst cases for the modes that read a whole project (see `MODES`), to measure
// how the time of each mode grows with the size.

const STD = 'const std = @import("std");\n';

/** Returns a list of what `make` gives for each index below `count`. */
export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Files that import one another in a ring. Each has something for every mode to change. */
const ring = (size) =>
  times(size, (n) => [
    `link${n}.zig`,
    `${STD}const next = @import("link${(n + 1) % size}.zig");
const spare = std.math;
pub const Link = struct { dir: std.fs.Dir, rest: ?*next.Link };
pub const limit = 4;
/// Deprecated: use \`limit\`.
pub const most = limit;
pub fn visit(link: Link, depth: u8, spare_depth: u8) !void {
    _ = spare_depth; // autofix
    try link.dir.makeDir("visited");
    if (depth < next.most) try next.visit(link.rest.?.*, depth + 1, 0);
}
`,
  ]).concat([["main.zig", 'test {\n    try @import("link0.zig").visit(undefined, 0, 0);\n}\n']]);

/**
 * Makes one file with many calls that need an `Io` in Zig 0.16. Two thirds are in a function that already has one, and
 * each of the others is in a function of its own, to which the upgrade has to add a parameter.
 */
const calls = (size) => [
  [
    "main.zig",
    `${STD}fn all(app: struct { io: std.Io }, dir: std.fs.Dir) !void {
${times(size, (n) => `    const file${n} = try dir.createFile("${n}", .{});\n    file${n}.close();\n`).join("")}}
${times(size, (n) => `fn step${n}(dir: std.fs.Dir) !void {\n    try dir.makeDir("${n}");\n    try step${(n + 1) % size}(dir);\n}\n`).join("")}`,
  ],
];

/** Generic types, each of which holds the one before it twice. */
const generics = (size) => [
  [
    "main.zig",
    `${STD}fn Box0(comptime T: type) type {\n    return struct { left: T, right: T };\n}
${times(
  size,
  (n) => `fn Box${n + 1}(comptime T: type) type {
    return struct {
        left: Box${n}(T),
        right: Box${n}(Box0(T)),
        pub fn peek(box: @This(), unused: u8) usize {
            _ = unused; // autofix
            return std.mem.indexOf(u8, box.left.right.left, box.right.left.right).?;
        }
    };
}
`,
).join("")}pub const Outer = Box${size}(std.fs.File);\n`,
  ],
];

/**
 * Makes a chain of functions that only pass a parameter on. Removing the parameter from the last function makes it
 * unused in the function before, and so on up the chain.
 */
const handedOn = (size) =>
  times(size, (n) => [
    `link${n}.zig`,
    n + 1 < size
      ? `pub fn go(flag: bool) void {\n    @import("link${n + 1}.zig").go(flag);\n}\n`
      : "pub fn go(_: bool) void {}\n",
  ]).concat([["main.zig", 'test {\n    @import("link0.zig").go(true);\n}\n']]);

export const MODES = {
  "--clean": ["--clean", "--enable", "dead-parameter,unused-declaration"],
  "--audit": ["--audit"],
  "--deprecated": ["--deprecated"],
  "--imports": ["--imports"],
  "--upgrade": ["--upgrade", "0.17", "--zig-version", "0.15"],
};

/**
 * For each project, `make(size)` returns its files as `[name, text]` pairs, and `modes` lists the modes to time on it.
 */
export const HARD_PROJECTS = {
  "files in a ring": { make: ring, modes: Object.keys(MODES) },
  "pairs of calls that need an Io": { make: calls, modes: ["--upgrade"] },
  "generics that nest": { make: generics, modes: ["--clean", "--deprecated", "--upgrade"] },
  "files that hand a dead parameter on": { make: handedOn, modes: ["--clean"] },
};
