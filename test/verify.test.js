// `--verify`, mostly with a script in the compiler's place. Each release's own output is in releases/verify.test.js.
import { chmodSync, existsSync } from "node:fs";
import { delimiter } from "node:path";
import { describe, expect, test } from "vitest";
import { readErrors } from "../src/compiler/errors.ts";
import { OptionError, rewriteProject } from "../src/index.ts";
import { ZIG, ZIG_LIB } from "./support/compiler.js";
import { MARKED, ROOT, startCommand, workspace } from "./support/workspace.js";

const OLD = 'const std = @import("std");\npub const Gpa = std.heap.GeneralPurposeAllocator(.{});\n';
const NEW = OLD.replace("GeneralPurpose", "Debug");
const UPGRADE = ["--upgrade", "0.16", "--zig-version", "0.15"];

/** A project in which `zig` is a script. It says that it is `version`, and otherwise runs `script`. */
function withZig(script, files = {}, version = "0.16.0") {
  const tools = workspace({ zig: `#!/bin/sh\ncase $1 in version | env) echo ${version}; exit;; esac\n${script}\n` });
  chmodSync(tools.path("zig"), 0o755);
  const space = workspace({ "build.zig": "", "a.zig": OLD, ...files });
  const env = { ...process.env, PATH: tools.root + delimiter + process.env.PATH };
  return { ...space, env, tools, call: (...args) => space.run(args, { env }) };
}

describe("the command", () => {
  test("runs as it is given on the saved result, and its passing is exit 0", () => {
    const space = withZig('echo "$*" >>log; grep -q Debug a.zig');
    const { status, stderr } = space.call(...UPGRADE, "--write", "--verify", "zig", "build", "test", "--check");
    expect({ status, log: space.read("log"), text: space.read("a.zig") }).toEqual({
      status: 0,
      log: "build test --check\n",
      text: NEW,
    });
    expect(stderr).toMatch(/'zig build test --check' passed on the result \(1 build, [\d.]+ s\)\.\n$/);
  });

  test("has the last word on what an upgrade lists, unless it only compiles", () => {
    const space = withZig("", { "b.zig": 'pub const Gone = @import("std").posix.execveZ;\n' });
    const statusOf = (...command) => space.call(...UPGRADE, "--write", "--verify", ...command).status;
    expect([statusOf("zig", "build"), statusOf("zig", "test", "-fno-emit-bin", "a.zig")]).toEqual([0, 1]);
  });

  test("that only installs does not have the last word on a changed meaning", () => {
    const space = withZig("", { "b.zig": 'pub const parts = @import("std").mem.window(u8, "", 1, 1);\n' });
    const statusOf = (...command) =>
      space.call("--upgrade", "0.16", "--zig-version", "0.15", "--write", "--verify", ...command).status;
    expect([statusOf("zig", "build", "-Dfast"), statusOf("zig", "build", "test")]).toEqual([1, 0]);
  });

  test("that fails without a place is a finding with the end of its output", () => {
    const { status, stdout } = withZig("").call(
      ...UPGRADE,
      "--write",
      "--verify",
      "sh",
      "-c",
      "echo so it goes; exit 3",
    );
    expect(status).toBe(1);
    expect(stdout).toMatch(/^build.zig:1:1: error: the command ended with status 3\n.*note: so it goes/s);
  });

  test("runs in a mirror for a dry run, where nothing that it writes reaches the project", () => {
    const space = withZig("", {
      "check.sh":
        'grep -q Debug a.zig || exit 9\nmkdir -p zig-out; echo x >zig-out/x; echo x >build.zig\necho "a.zig:2:40: error: wrong"; exit 1',
      "zig-out/old": "",
    });
    for (const round of [1, 2]) {
      const { status, stdout, stderr } = space.call(...UPGRADE, "--check", "--verify", "sh", space.path("check.sh"));
      expect({ round, status }).toEqual({ round, status: 1 });
      expect(stdout).toContain("+pub const Gpa = std.heap.DebugAllocator");
      expect(stderr).toContain("a.zig:2:49: error: wrong\npub const Gpa = std.heap.GeneralPurpose");
    }
    expect([space.read("a.zig"), space.read("build.zig"), existsSync(space.path("zig-out/x"))]).toEqual([
      OLD,
      "",
      false,
    ]);
  });

  test.for(["json", "github", "sarif"])("gives its errors in the format %s", (format) => {
    const space = withZig('echo "a.zig:2:11: error: wrong" >&2; exit 1');
    for (const mode of ["--check", "--write"]) {
      const { status, stdout } = space.call(...UPGRADE, mode, "--format", format, "--verify", "zig", "build");
      expect({ status, stdout }).toEqual({ status: 1, stdout: expect.stringMatching(/compile-error.*wrong/s) });
    }
  });

  test("is run again for a reference trace that was cut short", () => {
    const space = withZig(`echo "$*" >>log; echo "$(dirname "$0")/std/mem.zig:1:1: error: wrong
referenced by:"; case "$*" in *-freference-trace*) echo "    main: a.zig:2:5";; *) echo "    3 reference(s) hidden";; esac; exit 1`);
    space.tools.write("std/std.zig", "");
    const { stdout } = space.call("--imports", "--write", "--verify", "zig", "build", "run", "--", "x");
    expect(stdout).toContain("a.zig:2:5: error: wrong");
    expect(space.read("log")).toBe("build run -- x\nbuild run -freference-trace=256 -- x\n");
  });

  test("names a dependency that fails, at its place in the manifest", () => {
    const folder = `zig-pkg/clap-0.1.0-${"a".repeat(44)}`;
    const space = withZig(`echo "${folder}/build.zig:3:1: error: wrong"; exit 1`, {
      "build.zig.zon": '.{\n    .dependencies = .{\n        .clap = .{ .url = "" },\n    },\n}\n',
    });
    const { status, stdout } = space.call(...UPGRADE, "--write", "--verify", "zig", "build");
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /^build.zig.zon:3:9: error: the dependency 'clap' does not build with Zig 0.16: wrong\n.*--fork/s,
    );
  });

  test.for([
    [["zig", "build"], "'zig' is Zig 0.15.2, and the result is for Zig 0.16"],
    [["make"], "'zig' is Zig 0.15.2"],
    [["./no/zig", "build"], "cannot run './no/zig': there is no such command"],
    [["zig", "build", "--watch"], "a command that ends"],
    [[], "--verify needs a command"],
    [["--check"], "so --check goes before it"],
  ])("%j is refused before anything is written", ([command, message]) => {
    const space = withZig("", {}, "0.15.2");
    const result = space.call(...UPGRADE, "--write", "--verify", ...command);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect(space.read("a.zig")).toBe(OLD);
  });

  test.for([["no-such-program"], ["sh", "-c", "no-such-program"]])(
    "%j cannot run, and leaves the sources",
    (command) => {
      const space = withZig("");
      const result = space.call(...UPGRADE, "--write", "--verify", ...command);
      expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("cannot run") });
      expect(space.read("a.zig")).toBe(OLD);
    },
  );

  test("needs a permanent mode", () => {
    expect(withZig("").call("--write", "--verify", "zig").stderr).toContain("--verify goes after --upgrade");
  });

  test("is ended by Ctrl-C with all that it started, and the sources come back", async () => {
    const space = withZig("(trap '' TERM; sleep 100 & echo $! >pid; wait) & wait");
    const child = startCommand([...UPGRADE, "--write", "--verify", "zig", "build"], {
      cwd: space.root,
      env: space.env,
    });
    const ended = new Promise((resolve) => child.on("exit", resolve));
    await expect.poll(() => existsSync(space.path("pid")) && space.read("pid"), { timeout: 20_000 }).toMatch(/\n/);
    expect(space.read("a.zig")).toBe(NEW);
    child.kill("SIGINT");
    expect([await ended, space.read("a.zig")]).toEqual([2, OLD]);
    await expect
      .poll(() => space.exec("ps", ["-o", "stat=", "-p", space.read("pid").trim()]).stdout)
      .toMatch(/^(?:Z.*\n)?$/);
  });

  test("may format the sources between two rounds", () => {
    const space = withZig("grep -q autofix a.zig && exit; echo >>a.zig; exit 1", { "a.zig": MARKED });
    const { stderr } = space.call("--clean", "--verify", "zig", "build");
    expect([space.read("a.zig"), stderr]).toEqual([MARKED, expect.stringContaining("with 1 change taken back")]);
  });

  test("does not cost an edit that was made while it ran", () => {
    const space = withZig("grep -q autofix a.zig && exit; echo '// mine' >>a.zig; exit 1", { "a.zig": MARKED });
    const { status, stderr } = space.call("--clean", "--verify", "zig", "build");
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(/changed on disk.* last built/) });
    expect(space.read("a.zig")).toMatch(/\/\/ mine\n$/);
  });
});

test("without --verify, the closing line says that nothing was built", () => {
  const space = withZig("", { "build.zig": 'pub fn build(b: anytype) void {\n    _ = b.step("test", "");\n}\n' });
  const closing =
    "The result has not been built. To build it: zig-autofix --upgrade 0.16 --write --verify zig build install test\n";
  for (const _ of [1, 2]) expect(space.call(...UPGRADE, "--write").stderr.slice(-closing.length)).toBe(closing);
  expect(space.call("--imports").stderr).not.toContain("built");
});

test("the command that is offered keeps the choice of rules and files", () => {
  const { stderr } = withZig("").call(...UPGRADE, "--write", "--skip", "durations,layouts", "--exclude", "vendor");
  expect(stderr).toContain("--write --skip durations,layouts --exclude vendor --verify");
});

test.for([
  ["pub fn main() void {}\n", "zig build-exe -fno-emit-bin main.zig"],
  ["test {}\n", "zig test main.zig"],
])("without a build script, the command that is offered for %j is '%s'", ([source, command]) => {
  const { stderr } = workspace({ "main.zig": source }).run(["--upgrade", "0.16", "--write"]);
  expect(stderr).toContain(`--verify ${command}\n`);
});

describe("taking back", () => {
  const functions = Array.from(
    { length: 16 },
    (_, index) => `pub fn f${index}() void {\n    const a${index} = 1;\n}\n`,
  );
  const files = [{ path: "a.zig", text: functions.join("") }];
  const errorAt = (line) => ({
    kind: "compile",
    message: "wrong",
    place: { path: "a.zig", line, column: 1 },
    notes: [],
    trace: [],
  });
  /** `errorsOf` gives the errors of a text. */
  const cleaned = (errorsOf, some = files, task = "clean") =>
    rewriteProject(some, {
      task,
      upgradeTo: task === "upgrade" ? "0.16" : undefined,
      verify: async (texts) => {
        const errors = errorsOf(texts.get("a.zig"));
        return { passed: errors.length === 0, errors };
      },
    });
  const kept = (result) => result.files.get("a.zig").text.match(/\ba\d+/g);

  test("finds the edits that no error points at by halving, and lists them", async () => {
    const failure = { kind: "test", test: "a.test.sum", message: "wrong", notes: [], trace: [] };
    const result = await cleaned((text) => (/a3 /.test(text) && /a12 /.test(text) ? [] : [failure]));
    expect(kept(result)).toEqual(["a3", "a12"]);
    expect(result).toMatchObject({ passed: true, passedBefore: true, takenBack: 2 });
    expect(result.builds).toBeLessThanOrEqual(12);
    expect(result.files.get("a.zig").problems.map(({ message }) => message)).toEqual(
      Array(2).fill(expect.stringMatching(/taken back.*the test 'a.test.sum' failed$/)),
    );
  });

  test("tries the edit that an error points at first", async () => {
    const text = "pub fn f(a: u8) void {}\npub fn g(b: u8) void {}\npub fn h(c: u8) void {}\n";
    const result = await cleaned((now) => (now.includes("b: u8") ? [] : [errorAt(2)]), [{ path: "a.zig", text }]);
    expect(result).toMatchObject({ passed: true, builds: 3, takenBack: 1 });
    expect(result.files.get("a.zig").text.match(/\w+(?=: u8)/g)).toEqual(["_", "b", "_"]);
  });

  test("keeps every edit if the build failed before for a reason of its own", async () => {
    const result = await cleaned(() => [errorAt(1)]);
    expect(result).toMatchObject({ passed: false, passedBefore: false, takenBack: 0 });
    expect(kept(result)).toBeNull();
  });

  test("in an upgrade happens only if the old code gets further", async () => {
    const upgraded = (errorsOf) => cleaned(errorsOf, [{ path: "a.zig", text: OLD }], "upgrade");
    const worse = await upgraded((text) => (text === NEW ? [errorAt(2)] : []));
    expect([worse.passed, worse.files.get("a.zig").text]).toEqual([true, OLD]);
    const noWorse = await upgraded(() => [errorAt(2)]);
    expect([noWorse.passed, noWorse.files.get("a.zig").text]).toEqual([false, NEW]);
  });

  test("happens for an error in the text that a fix wrote, although the build failed before", async () => {
    const text = "pub const a = 1;\npub const eql = std.mem.eql;\n";
    const errorsOf = (now) => [errorAt(now.split("\n").findIndex((line) => line.includes("std")) + 1)];
    const result = await cleaned(errorsOf, [{ path: "a.zig", text }], "imports");
    expect(result).toMatchObject({ passed: false, takenBack: 1 });
    expect(result.files.get("a.zig").text).toBe(text);
  });

  test("is not for a task whose changes are temporary", () => {
    return expect(cleaned(() => [], files, "fix")).rejects.toThrow(OptionError);
  });
});

test("source code and a program's output are not mistaken for errors", () => {
  const output = `error: a line of the program
\x1b[1mC:\\a b\\a.zig:3:4: \x1b[31merror: \x1b[0mwrong\r
    x.zig:1:1: error: quoted\r
    ~~^~\r
referenced by:
    test.a: b: C:\\b.zig:5:6
error: 1 compilation errors`;
  expect(readErrors(output, (...place) => place.join(" "))).toEqual([
    { kind: "compile", message: "wrong", place: "C:\\a b\\a.zig 3 4", notes: [], trace: ["C:\\b.zig 5 6"] },
  ]);
});

test("the end of a trace that the build runner prints under the next test goes to its own", () => {
  const output = `error: 'a.test.sum' failed:
       expected 1, found 2
error: 'a.test.crash' terminated with signal ABRT with stderr:
       a.zig:3:5: 0x1 in test.sum (a.zig)
       thread 1 panic: oh no
       a.zig:6:5: 0x2 in test.crash (a.zig)`;
  expect(readErrors(output, (_, line) => line)).toMatchObject([
    { test: "a.test.sum", message: "expected 1, found 2", trace: [3] },
    { test: "a.test.crash", message: "panic: oh no", trace: [6] },
  ]);
});

test("an error that the compiler finds missing from a function's set is added to it", () => {
  const space = workspace({
    "main.zig": `const std = @import("std");
fn open() std.fs.File.OpenError!void {
    try std.fs.cwd().makeDir("a");
}
test {
    _ = &open;
}
`,
  });
  const args = ["--upgrade", "0.16", "--zig-version", "0.15", "--write", "--verify", ZIG, "test", "-fno-emit-bin"];
  const { status, stderr } = space.run([...args, "main.zig"], { env: { ...process.env, ZIG_LIB_DIR: ZIG_LIB } });
  expect([status, stderr]).toEqual([0, expect.stringContaining("this error set now also has")]);
  expect(space.read("main.zig")).toMatch(/\(std\.Io\.File\.OpenError \|\| error\{ .*DiskQuota.* \}\)!void/);
});

test("a value that only the compiler knows to be a vector is indexed through an array", () => {
  const space = workspace({
    "main.zig": `fn fill(pixel: anytype, at: usize) f32 {
    pixel.red[at] = 1;
    return pixel.red[at + 1];
}
const fills = .{fill};
test {
    var pixel: struct { red: @Vector(2, f32) } = .{ .red = .{ 0, 2 } };
    try @import("std").testing.expectEqual([3]f32{ 2, 1, 2 }, .{ fills[0](&pixel, 0), pixel.red[0], pixel.red[1] });
}
`,
  });
  const args = [...UPGRADE, "--write", "--verify", ZIG, "test", "main.zig"];
  const { status, stdout } = space.run(args, { env: { ...process.env, ZIG_LIB_DIR: ZIG_LIB } });
  expect([status, stdout]).toEqual([0, ""]);
});

test("the library learns types from the real compiler, and applies them to every like place", () => {
  const uses = Array.from(
    { length: 6 },
    (_, index) => `fn use${index}(dir: anytype) !void {
    try dir.deleteTree("a");
}
`,
  );
  const space = workspace({
    "main.zig": `const std = @import("std");
const io = std.testing.io;
fn Hidden(comptime T: type) type {
    return @typeInfo(struct { x: T }).@"struct".fields[0].type;
}
${uses.join("")}test {
    const dir: Hidden(std.fs.Dir) = undefined;
${uses.map((_, index) => `    try use${index}(dir);\n`).join("")}}
test {
    const list: Hidden(std.ArrayList(u8)) = .{};
    try std.testing.expect(list.items.len == 0);
}
`,
    "run.mjs": `import { readFileSync } from "node:fs";
import { rewriteProject } from "${ROOT}/dist/lib/index.js";
import { verifyWith } from "${ROOT}/dist/lib/node.js";
const verify = verifyWith([process.argv[2], "test", "-fno-emit-bin", "main.zig"], { zigVersion: "0.16" });
const host = { resolveImport: () => undefined, readFile: (path) => readFileSync(path, "utf8") };
const files = [{ path: "main.zig", text: host.readFile("main.zig") }];
const result = await rewriteProject(files, { task: "upgrade", upgradeTo: "0.16", zigVersion: "0.15", host, verify });
console.log(JSON.stringify({ ...result, text: result.files.get("main.zig").text }));`,
  });
  const { stdout, stderr } = space.exec(process.execPath, ["run.mjs", ZIG], {
    env: { ...process.env, ZIG_LIB_DIR: ZIG_LIB },
  });
  expect(stderr).toBe("");
  const { passed, builds, text } = JSON.parse(stdout);
  expect({ passed, builds, mended: text.match(/deleteTree\(io, |= \.empty/g).length }).toEqual({
    passed: true,
    builds: 2,
    mended: 7,
  });
  expect(space.read("main.zig")).not.toContain(".empty");
});
