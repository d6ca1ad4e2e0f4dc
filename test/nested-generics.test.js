// A type inside a generic type is a new type for each instance only while it mentions a name of that instance.
import { expect, test } from "vitest";
import { workspace } from "./support/workspace.js";

const pool = (outer, inner) => `pub const default_step = 1;
pub const Pool = GENERIC struct {
    ${outer}
    pub const Stats = struct {
        pub var count: usize = 0;
        ${inner}
    };
}END;
`;

test.for([
  [["--clean"], "const capacity = 16;", "pub fn add() void { const limit = capacity; }", /= capacity/],
  [["--clean", "--enable=unused-declaration"], "pub const size = 1;", "const twice = size * 2;", /size \* 2/],
  [["--imports", "--write"], 'pub const mem = @import("std").mem;', "const Allocator = mem.Allocator;", /Allocator/],
  [
    ["--deprecated", "--write"],
    "/// Deprecated.\n    pub const step = default_step;",
    "pub fn add() void { count += step; }",
    /\+= step/,
  ],
])("%j keeps the only such mention, and drops it outside a generic type", ([flags, outer, inner, mention]) => {
  const after = (source) => {
    const space = workspace({ "main.zig": source });
    space.run([...flags, "main.zig"]);
    return space.read("main.zig");
  };
  const source = pool(outer, inner);
  const generic = source
    .replace("const Pool = GENERIC", "fn Pool(comptime T: type) type { return")
    .replace("}END;", "item: T,\n}; }");
  expect(after(generic)).toMatch(mention);
  expect(after(source.replace("GENERIC ", "").replace("END", ""))).not.toMatch(mention);
});
