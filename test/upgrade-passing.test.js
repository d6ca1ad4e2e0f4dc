// Passing an Io down to the places that need one. snapshots/upgrade/0.16/io-* show the results to the compilers.
import { expect, test } from "vitest";
import { upgradedFiles } from "./support/upgrades.js";
import { workspace } from "./support/workspace.js";

const STD = 'const std = @import("std");\n';
const FINISH = "fn finish(file: std.fs.File) void {\n    file.close();\n}\n";

function ported(source, others = {}) {
  const { files, problems } = upgradedFiles({ "a.zig": STD + source, ...others }, 15, 16);
  const again = upgradedFiles(files, 16, 16);
  expect([again.files, again.problems]).toEqual([files, problems]);
  return { text: files["a.zig"], messages: problems.map(({ range, message }) => `${range.start.line}: ${message}`) };
}

test.for([
  ["it has a calling convention", "export fn outer() void {\n    finish(.stdout());\n}\n"],
  ["it is used as a value on line 8", "fn outer() void {\n    finish(.stdout());\n}\npub const table = .{outer};\n"],
  ["code outside the project calls it", "pub fn panic() void {\n    finish(.stdout());\n}\n"],
  [
    "on a type that is not known",
    "fn outer() void {\n    finish(.stdout());\n}\npub fn on(T: type) void {\n    _ = .{T.outer};\n}\ncount: u8,\n",
  ],
  [
    "it has to keep the parameters of the one on line 8",
    "fn outer() void {\n    finish(.stdout());\n}\nconst hook: *const fn () void = outer;\npub fn on(any: anytype) void {\n    any.add(hook);\n}\n",
  ],
])("the one place with a fixed signature is listed, in every run: %s", ([reason, outer]) => {
  const { text, messages } = ported(FINISH + outer);
  expect(text).toContain("fn finish(io: std.Io, file: std.Io.File) void {\n    file.close(io);");
  expect(messages).toEqual([expect.stringMatching(/^6: this call of 'finish' lacks an argument/)]);
  expect(messages[0]).toContain(reason);
});

test.for(["handle", "count", "deinit"])("a method that only a dependency can call keeps its signature: %s", (name) => {
  const method = `pub fn ${name}(self: @This()) void {\n        self.file.close();\n    }`;
  const handler = `const Handler = struct {\n    file: std.fs.File,\n    ${method}\n};\n`;
  const main = 'pub fn main() void {\n    @import("framework").serve(Handler);\n}\n';
  expect(ported(handler + main).text).toContain(`pub fn ${name}(self: @This()) void {`);
});

test("a call that may be one of the function is listed, but only in code from before 0.16", () => {
  const source = `${STD}${FINISH}pub fn on(T: type) void {\n    T.finish(1);\n}\ncount: u8,\n`;
  const { files, problems } = upgradedFiles({ "a.zig": source }, 15, 16);
  expect([files["a.zig"], problems.map(({ range, message }) => `${range.start.line}: ${message}`)]).toEqual([
    expect.stringContaining("fn finish(io: std.Io, file"),
    [expect.stringMatching(/^6: this call may lack an argument .* the 'finish' on line 2/)],
  ]);
  expect(upgradedFiles(files, 16, 16).problems).toEqual([]);
});

test("a file that has no fields and is never passed on cannot be what generic code is given", () => {
  expect(ported(`${FINISH}pub fn on(T: type) void {\n    T.finish(1);\n}\n`).messages).toEqual([]);
});

test("generic code that is never given the function's type leaves no doubt", () => {
  const other = "const Other = struct {\n    fn finish(_: u8) void {}\n};\n";
  const source = `${FINISH}pub fn on(T: type) void {\n    T.finish(1);\n}\ntest {\n    on(@import("b.zig").Other);\n}\n`;
  expect(ported(source, { "b.zig": `pub ${other.replace("fn", "pub fn")}` }).messages).toEqual([]);
});

test("a call on a type of another name, from a module that cannot be read, is no call of the function", () => {
  const source = (type) =>
    `pub const Log = struct {\n    pub ${FINISH}};\ntest {\n    @import("other").${type}.finish(1);\n}\n`;
  const listed = (type) => upgradedFiles({ "a.zig": STD + source(type) }, 15, 16).problems.length;
  expect([listed("Socket"), listed("Log")]).toEqual([0, 1]);
});

test("a place that cannot be rewritten for another reason does not keep its file from getting an Io", () => {
  const connect = 'fn connect(job: anytype) !void {\n    _ = try std.net.tcpConnectToHost(job.gpa, "a", 1);\n}\n';
  expect(ported(FINISH + connect)).toEqual({
    text: expect.stringContaining("file.close(io)"),
    messages: [expect.stringContaining("that would leave 'job' unused")],
  });
});

test("a call that already lacks one argument is not given another in the wrong place", () => {
  const both = 'fn both(n: u8) void {\n    std.fs.File.stdout().close();\n    _ = .{ n, std.posix.getenv("A") };\n}\n';
  expect(ported(`${both}export fn outer() void {\n    both(1);\n}\n`).text).toContain("both(1);");
});

test("in a project that is past 0.16, old code changes no signature if a call would be left short", () => {
  const files = {
    "a.zig": `${STD}fn trace(comptime on: bool) void {\n    if (on) std.Io.File.stdout().close();\n}\nexport fn run() void {\n    trace(false);\n}\n`,
    "b.zig": `${STD}pub const Start = std.process.Init;\n`,
    "c.zig": `${STD}pub const Start = std.process.Init;\n`,
  };
  const result = upgradedFiles(files, 16, 16);
  expect([result.files["a.zig"], result.problems.length]).toEqual([files["a.zig"], 1]);
  const served = { ...files, "a.zig": files["a.zig"].replace("export fn", "fn") };
  const hasIo = (to) => upgradedFiles(served, 16, to).files["a.zig"].includes("close(io)");
  expect([hasIo(16), hasIo(17)]).toEqual([true, false]);
});

test("a struct gets no field for the arguments, since a test that makes it has none", () => {
  const source = `const App = struct {
    gpa: std.mem.Allocator,
    fn run(app: App) !void {
        _ = try std.process.argsWithAllocator(app.gpa);
    }
};
fn make() App {
    return .{ .gpa = undefined };
}
test {
    _ = make();
}
`;
  expect(ported(source)).toEqual({ text: expect.stringContaining("run(app: App, process_args"), messages: [] });
});

test("a method that a private generic function calls gets the argument there", () => {
  const source = `const Log = struct {
    file: std.fs.File,
    fn end(log: Log) void {
        log.file.close();
    }
};
fn shut(any: anytype) void {
    any.end();
}
test {
    shut(Log{ .file = undefined });
}
`;
  expect(ported(source).text).toContain("fn shut(io: std.Io, any: anytype) void {\n    any.end(io);");
});

test.for([
  ["a name is taken", `const io = 1;\n${FINISH}`, "finish(io_interface: std.Io, file"],
  [
    "the build graph has one",
    'pub fn build(b: *std.Build) void {\n    finish(b.build_root.handle);\n}\nfn finish(dir: std.fs.Dir) void {\n    dir.makeDir("x") catch {};\n}\n',
    "finish(b.graph.io, b.",
  ],
  [
    "a helper only runs in tests",
    'fn scratch() void {\n    std.testing.tmpDir(.{}).dir.makeDir("x") catch {};\n}\n',
    "createDir(std.testing.io, ",
  ],
])("the Io is spelled to fit where %s", ([, source, expected]) => {
  expect(ported(source)).toEqual({ text: expect.stringContaining(expected), messages: [] });
});

const KEEPER = `const Log = struct {
    gpa: std.mem.Allocator,
    file: std.fs.File,
    fn end(log: Log) void {
        log.file.close();
    }
};
fn make(gpa: std.mem.Allocator) Log {
    return .{ .gpa = gpa, .file = .stdout() };
}
`;

test.for([
  ["is filled in piece by piece", "fn fill(log: *Log, gpa: std.mem.Allocator) void {\n    log.gpa = gpa;\n}\n"],
  ["is inspected", "const names = std.meta.fieldNames(Log);\n"],
  ["has a global value", "const global: Log = .{ .gpa = undefined, .file = undefined };\n"],
  [
    "may be made where its type is not known",
    "fn put(list: anytype) void {\n    list.add(.{ .gpa = undefined, .file = undefined });\n}\n",
  ],
])("a struct gets no field if it %s", ([, more]) => {
  expect(ported(KEEPER).text).toContain("log.file.close(log.io)");
  expect(ported(KEEPER + more).text).toContain("fn end(log: Log, io: std.Io) void {\n        log.file.close(io);");
});

test("a call in a file that cannot be changed is listed at the function", () => {
  const { text, messages } = ported(`pub ${FINISH}`, {
    "b.zig": 'pub fn f() void {\n    @import("a.zig").finish(typo);\n}\n',
  });
  expect([text, messages[0]]).toEqual([
    expect.stringContaining("finish(io: std.Io, file:"),
    expect.stringContaining("give it one on line 2 of b.zig"),
  ]);
});

test("a chain of a thousand calls is done at once", () => {
  const chain = Array.from({ length: 1000 }, (_, n) => `fn step${n + 1}() void {\n    step${n}();\n}\n`).join("");
  const { text, messages } = ported(`fn step0() void {\n    std.fs.File.stdout().close();\n}\n${chain}`);
  expect([text.match(/\(io: std\.Io\)/g).length, messages]).toEqual([1001, []]);
});

test("the command says which public signatures have changed", () => {
  const space = workspace({ "lib.zig": `${STD}pub ${FINISH}${FINISH.replace("finish", "own")}` });
  const { status, stderr } = space.run(["--upgrade", "0.16", "--zig-version", "0.15", "--write"]);
  expect([status, stderr.match(/.*note: the public.*/g)]).toEqual([
    0,
    ["lib.zig:2:8: note: the public function 'finish' now takes 'io: std.Io'"],
  ]);
});

test("a callback that only tests use takes their Io", () => {
  const callback = "fn check() void {\n    finish(.stdout());\n}\n";
  const using = "{\n    _ = .{check};\n}\n";
  expect(ported(`${FINISH}${callback}test ${using}`)).toEqual({
    text: expect.stringContaining("fn check() void {\n    const io = std.testing.io;\n    finish(io, .stdout());"),
    messages: [],
  });
  expect(ported(`${FINISH}${callback}test ${using}pub fn api() void ${using}`).messages).toHaveLength(1);
});

test.for([
  "T.finish(1, 2)",
  "value.finish(1)",
  "_ = value.finish",
  "_ = .{value.part.finish}",
  '_ = .{@hasDecl(T, "finish")}',
])("%s cannot mean the function, and does not hold it back", (code) => {
  expect(
    ported(`${FINISH}pub fn on(T: type, value: anytype) void {\n    ${code};\n    _ = .{ T, value };\n}\n`).messages,
  ).toEqual([]);
});

test("a main that another file calls keeps its signature", () => {
  const main = "pub fn main() void {\n    std.fs.File.stdout().close();\n}\n";
  expect(ported(main).text).toContain("main(init: std.process.Init)");
  const { text, messages } = ported(main, { "b.zig": 'pub fn main() void {\n    @import("a.zig").main();\n}\n' });
  expect([text, messages]).toEqual([
    expect.stringContaining("main()"),
    [expect.stringContaining("'main' cannot take one")],
  ]);
});

test("a call at compile time is listed", () => {
  const { messages } = ported(`${FINISH}test {\n    comptime finish(undefined);\n}\n`);
  expect(messages).toEqual([expect.stringContaining("this runs at compile time")]);
});

test.for([
  ["", true],
  ["_ = try std.heap.page_allocator.create(Job);", true],
  ["_ = std.json.fmt(job, .{});", false],
  ['std.debug.print("{any}", .{&job});', false],
  ["_ = .{@sizeOf(Job)};", false],
  ["_ = struct { jobs: [2]Job };", false],
])("a callback's struct, given the code `%s`, gets a field: %s", ([code, getsField]) => {
  const { text, messages } = ported(`const Job = struct { id: u8 };
export fn onEvent(job: *Job) void {
    std.fs.File.stdout().close();
    job.id += 1;
}
pub fn main() !void {
    var job: Job = .{ .id = 1 };
    onEvent(&job);
    ${code}
}
`);
  expect([text.includes("close(job.io)"), messages.length]).toEqual([getsField, getsField ? 0 : 1]);
});

test.for(["while (testing) _ = std.testing.allocator;", "_ = testing and std.testing.allocator.ptr == undefined;"])(
  "a function that only sometimes uses the tests' allocator gets a parameter: %s",
  (code) => {
    const source = `fn f(comptime testing: bool) void {\n    ${code}\n    std.fs.File.stdout().close();\n}\n`;
    expect(ported(source).text).toContain(".close(io);");
  },
);

test("a doubtful call of a generic method does not hide the types that its container is made with", () => {
  const source = `const Keyed = struct {
    fn sign(_: Keyed, _: u8) void {
        std.fs.File.stdout().close();
    }
};
fn Token(comptime Signer: type) type {
    return struct {
        signer: Signer,
        fn sign(self: @This(), claims: anytype) void {
            self.finish(claims);
        }
        fn finish(self: @This(), claims: anytype) void {
            self.signer.sign(claims);
        }
    };
}
pub fn signAny(token: anytype) void {
    token.sign(1);
}
test {
    (Token(Keyed){ .signer = .{} }).sign(1);
}
`;
  expect(upgradedFiles({ "a.zig": STD + source }, 15, 16).files["a.zig"]).toContain("self.signer.sign(io, claims)");
});
