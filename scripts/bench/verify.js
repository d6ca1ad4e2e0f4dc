// Measures how much time `--upgrade --verify` spends in zig-autofix, compared with the builds that it runs.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ZIG, ZIG_LIB } from "../../test/support/compiler.js";
import { report, run, work } from "./measure.js";

const BUILD = `pub fn build(b: *@import("std").Build) void {
    const module = b.createModule(.{ .root_source_file = b.path("main.zig"), .target = b.graph.host });
    b.step("test", "Run the tests").dependOn(&b.addRunArtifact(b.addTest(.{ .root_module = module })).step);
}
`;

/** `program` holds the words that start zig-autofix. */
export function timeVerify(program) {
  timeBeside(program, ["build", "test"]);
  timeBeside(program, ["test", "main.zig"]);
}

/** Times `--verify zig ARGS`. Each run starts with an empty local Zig cache, as it would after switching releases. */
function timeBeside(program, args) {
  const cwd = join(work, "port");
  const upgrade = ["--upgrade", "0.16", "--zig-version", "0.15", "--write"];
  const command = [...program, ...upgrade, "--verify", ZIG, ...args];
  const job = { command, cwd, env: { ZIG_LIB_DIR: ZIG_LIB }, before: () => writeProjectToPort(cwd) };
  // The first run is not counted, because it fills Zig's global cache.
  const runs = Array.from({ length: 3 }, () => run(job)).slice(1);
  const costs = runs.map(({ ms, stderr }) => {
    const [, builds, seconds] = /\((\d+) builds?, ([\d.]+) s\)/.exec(stderr);
    return { builds, compiler: seconds * 1000, ours: ms - seconds * 1000 };
  });
  const mean = (key) => costs.reduce((sum, cost) => sum + cost[key], 0) / costs.length;
  const title = `--upgrade --verify, 3,000 lines: our time / ${costs[0].builds} x zig ${args.join(" ")}`;
  report(title, mean("ours"), mean("compiler"), "ms");
}

/**
 * Writes a 20-file project for Zig 0.15. Its `Dir` is defined through `@typeInfo`, so the upgrade can learn that type
 * only from the compiler's errors.
 */
function writeProjectToPort(folder) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  const unit = (number) => `
fn count${number}(dir: Dir, text: []const u8) !usize {
    var words: std.ArrayList([]const u8) = .{};
    defer words.deinit(std.testing.allocator);
    var parts = std.mem.splitScalar(u8, std.mem.trimRight(u8, text, " "), ' ');
    while (parts.next()) |part| try words.append(std.testing.allocator, part);
    try dir.deleteTree("missing");
    return words.items.len;
}

test count${number} {
    var tmp = std.testing.tmpDir(.{});
    defer tmp.cleanup();
    try std.testing.expectEqual(2, try count${number}(tmp.dir, "a b "));
}
`;
  const head = `const std = @import("std");
const io = std.testing.io;
const Dir = @typeInfo(struct { dir: std.fs.Dir }).@"struct".fields[0].type;
`;
  const numbers = (length) => Array.from({ length }, (_, number) => number);
  for (const file of numbers(20)) writeFileSync(join(folder, `part${file}.zig`), head + numbers(10).map(unit).join(""));
  const imports = numbers(20).map((file) => `    _ = @import("part${file}.zig");\n`);
  writeFileSync(join(folder, "build.zig"), BUILD);
  // A new text each time keeps Zig from finding the result in its cache.
  writeFileSync(join(folder, "main.zig"), `// ${Date.now()}\ntest {\n${imports.join("")}}\n`);
}
