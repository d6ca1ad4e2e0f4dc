// `--draft` with a shell script in the compiler's place. The real compilers are in releases/draft.test.js.
import { execFileSync } from "node:child_process";
import {
  chmodSync,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { describe, expect, test } from "vitest";
import { lex } from "../lexer/lex.ts";
import { fix } from "../src/index.ts";
import { applyOnSameLines } from "../src/internal.ts";
import { compilerErrors } from "./support/compiler.js";
import { drafting } from "./support/draft-project.js";
import { OPTIONS } from "./support/promises.js";
import { snapshotCases } from "./support/snapshots.js";
import { DRAFT, workspace } from "./support/workspace.js";

const FIXED = "fn f(a: u8) void { _ = a; }\n";

/** `script` runs in the place of `zig build`, with `$M` for the folder of the build script that it is given. */
function withScript(script, files = {}) {
  const tools = workspace({ zig: `#!/bin/sh\nM=$(dirname "$3")\n${script}\n` });
  chmodSync(tools.path("zig"), 0o755);
  const space = workspace({ "build.zig": "", "src/a.zig": DRAFT, ...files });
  const mirrored = (name, slot = 1) => `${space.root}/.zig-cache/zig-autofix/build-${slot}/tree${space.path(name)}`;
  return { ...drafting(space, { executable: tools.path("zig"), lib: "" }), mirrored };
}

test.for(snapshotCases("fix"))("the fixes of $name stay on their lines", ({ source }) => {
  const { text, edits } = fix(source, OPTIONS);
  const copy = applyOnSameLines(source, edits);
  const spellings = (some) => {
    const tokens = lex(some);
    return Array.from({ length: tokens.count }, (_, token) => tokens.slice(token));
  };
  expect(spellings(copy)).toEqual(spellings(text));
  expect(compilerErrors(copy)).toEqual([]);
  const linesOf = (some) =>
    some.split("\n").flatMap((line, index) => (/^\s*(?:fn|const|var|return) /.test(line) ? index : []));
  const guarded = copy.replace(/if \((?:true|\.autofix == \.autofix)\) /g, "");
  expect(linesOf(guarded)).toEqual(expect.arrayContaining(linesOf(source.replaceAll("if (true) ", ""))));
  expect(copy.split("\n").length).toBe(source.split("\n").length);
});

describe("the command", () => {
  test("gets its arguments, folder, environment and input, and gives back its output and status", () => {
    const space = withScript('shift 7; printf "%s|" "$@" "$PWD" "$MINE"; cat; printf "\\377$M/x" >&2; exit 7');
    const input = Buffer.from([0, 255, 10, 13]);
    const options = { input, encoding: "latin1", folder: "src", env: { ...space.env, MINE: "mine" } };
    const { status, stdout, stderr } = space.draft(["build", "run", "--", "a b", "--draft", "-p"], options);
    expect({ status, stdout }).toEqual({
      status: 7,
      stdout: `run|--|a b|--draft|-p|${space.path("src")}|mine|\0\xff\n\r`,
    });
    expect(stderr).toBe(`a.zig:1:6: warning: unused function parameter\n${DRAFT}     ^\n\xff${space.root}/x`);
  });

  test("is left as it is if it compiles nothing, or if nothing needs a fix", () => {
    const space = withScript('echo "$@"');
    expect(space.draft(["fmt", "src/a.zig"])).toMatchObject({ stdout: "fmt src/a.zig\n", stderr: "" });
    expect(space.draft(["build"], { own: ["--skip", "unused-parameter"] })).toMatchObject({
      stdout: "build\n",
      stderr: "",
    });
    space.write("zig-autofix.json", '{ "exclude": ["src"] }');
    expect(space.draft(["build"]).stdout).toBe("build\n");
    expect(space.draft(["test", "src/a.zig"]).stdout).toBe("test src/a.zig\n");
  });

  test("keeps the flags that the person gave", () => {
    const space = withScript('echo "$@"');
    const { stdout } = space.draft(["build", "-p", "out", "--build-file", "build.zig", "--cache-dir", "cache"]);
    expect(stdout).toMatch(/^build -p out --build-file \S+\/cache\/zig-autofix\/\S+\/build.zig --cache-dir cache\n$/);
  });

  test.for([
    ["test -cflags -O2 -- x.c src/a.zig", "test -cflags -O2 -- x.c M/src/a.zig"],
    ["run -rcflags b.zig -- src/a.zig -- b.zig", "run -rcflags b.zig -- M/src/a.zig -- b.zig"],
    ["test --test-filter -- --name b.zig src/a.zig", "test --test-filter -- --name b.zig M/src/a.zig"],
    ["test --test-runner src/a.zig b.zig", "test --test-runner M/src/a.zig M/b.zig"],
    ["test @args -rpath @args @missing", `test --name a "b" c\\d -Mroot=M/src/a.zig -rpath @args @missing`],
    ["build --zig-lib=lib -p out", "build --zig-lib=lib --build-file M/build.zig --cache-dir C -p out"],
    [
      "build -p -- --fork=fork --fork fork",
      "build --build-file M/build.zig --cache-dir C -p -- --fork=M/fork --fork M/fork",
    ],
    [
      "build -p o -Dlazy=b.zig -Dcwd=src -Dheld=b.zig -Dtext=b.zig -Dlazy=out",
      "build --build-file M/build.zig --cache-dir C -p o -Dlazy=M/b.zig -Dcwd=M/src -Dheld=M/b.zig -Dtext=b.zig -Dlazy=out",
    ],
  ])("%s is read as the compiler reads it", ([given, expected]) => {
    const space = withScript('printf "%s\\n" "$*"', {
      "build.zig": `pub fn build(b: *Build) void {
        _ = b.option(Build.LazyPath, "lazy", "");
        if (b.option([]const u8, "cwd", "")) |folder| use(.{ .cwd_relative = b.pathJoin(&.{ folder, "a.zig" }) });
        const held = b.option([]const u8, "held", "");
        if (held) |path| use(.{ .cwd_relative = path });
        const text = b.option([]const u8, "text", "");
        use(b.path(text.?));
      }
      fn use(_: Build.LazyPath) void {}
      const Build = @import("std").Build;`,
      args: `# b.zig\n--name 'a \\"b\\" c\\d'\r\n"-Mroot=src"/a.zig`,
      "b.zig": "",
      "fork/build.zig": "",
      "out/log.txt": "",
    });
    const { stdout } = space.draft(given.split(" "));
    const short = stdout.replaceAll(new RegExp(`${space.root}/\\S*?/tree${space.root}`, "g"), "M");
    expect(short.replace(space.path(".zig-cache"), "C")).toBe(`${expected}\n`);
  });

  test("gets a long list of arguments in a response file", () => {
    const space = withScript('cat "$(echo "$2" | cut -c2-)"', {
      args: `src/a.zig --name "a\\"b\\\\" ${"-lc ".repeat(9000)}`,
    });
    const lines = space.draft(["test", "@args"]).stdout.split("\n");
    expect(lines.slice(0, 4)).toEqual([expect.stringMatching(/tree.*a\.zig"$/), '"--name"', '"a\\"b\\\\"', '"-lc"']);
  });

  test("ends us by its signal, and ours ends all of it", async () => {
    expect(withScript("kill -TERM $$").draft(["build"]).signal).toBe("SIGTERM");
    const running = withScript('sleep 100 & printf "pid $!." >&2; wait').start(["build"]);
    const [, pid] = /pid (\d+)/.exec(await running.until(/pid \d+\./));
    running.child.kill("SIGTERM");
    expect((await running.ended).signal).toBe("SIGTERM");
    await expect.poll(() => workspace().exec("ps", ["-o", "stat=", "-p", pid]).stdout).toMatch(/^(?:Z.*\n)?$/);
  });

  test.for([
    [["--draft"], "--draft needs a command"],
    [["--draft", "no-such-zig", "build"], "cannot run 'no-such-zig': there is no such command"],
    [["--draft", "--only", "x", "zig"], "so --only goes before it"],
    [["--write", "--draft", "zig"], "--draft and --write cannot be combined"],
    [["src", "--draft", "zig"], "--draft takes no paths"],
  ])("%j is a wrong call", ([args, message]) => {
    const result = withScript("").run(args);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });

  test("a bad configuration, or no room for the mirror, is named", () => {
    expect(withScript("", { "zig-autofix.json": "{" }).draft(["build"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("zig-autofix.json: line 1: not valid JSON"),
    });
    expect(withScript("", { ".zig-cache": "" }).draft(["build"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("cannot keep the draft's mirror here"),
    });
  });
});

test("many warnings are cut to a screenful", () => {
  const space = withScript("", { "b.zig": DRAFT.repeat(30).replace(/ f\(/g, (_, at) => ` f${at}(`) });
  const lines = space.draft(["build"]).stderr.trimEnd().split("\n");
  expect(lines.length).toBe(21);
  expect(lines.at(-1)).toContain("and 11 more: 31 warnings in 2 files");
});

describe("the mirror", () => {
  test("follows the real files, and writes only what changed", () => {
    const space = withScript('cd "$M"; find . -type f | sort', { "b.zig": "", "c/d.txt": "1", "e.txt": "" });
    space.draft(["build"]);
    const { mode, ino } = statSync(space.mirrored("src/a.zig"));
    expect([mode & 0o777, readFileSync(space.mirrored("src/a.zig"), "utf8")]).toEqual([0o444, FIXED]);
    rmSync(space.path("b.zig"));
    rmSync(space.path("e.txt"));
    space.write("e.txt/f.zig", DRAFT);
    space.write("c/d.txt", "2");
    space.write("src/a.zig", DRAFT);
    expect(space.draft(["build"]).stdout).toBe("./build.zig\n./c/d.txt\n./e.txt/f.zig\n./src/a.zig\n");
    expect(readFileSync(space.mirrored("c/d.txt"), "utf8")).toBe("2");
    expect(statSync(space.mirrored("src/a.zig")).ino).toBe(ino);
  });

  test("links to large assets, to fetched packages and to what goes round in a circle", () => {
    const large = Buffer.alloc(2 << 20);
    const space = withScript("", { "assets/x/a.bin": large, "src/b.bin": large, "zig-pkg/p/p.zig": DRAFT });
    symlinkSync("..", space.path("src/up"));
    expect(space.draft(["build"]).stderr).not.toContain("p.zig");
    for (const name of ["assets", "src/b.bin", "zig-pkg", "src/up"])
      expect(lstatSync(space.mirrored(name)).isSymbolicLink(), name).toBe(true);
    space.write("assets/now.zig", DRAFT);
    space.draft(["build"]);
    expect(readFileSync(space.mirrored("assets/now.zig"), "utf8")).toBe(FIXED);
    expect(readdirSync(space.path("assets"))).toEqual(["now.zig", "x"]);
    expect(space.read("assets/now.zig")).toBe(DRAFT);
  });

  test("covers a path dependency in an ignored folder, and leaves its neighbours in reach", () => {
    const space = withScript('cat "$M/deps/lib/l.zig" "$M/deps/other/o.zig"', {
      ".gitignore": "deps\n",
      "build.zig.zon": '.{ .dependencies = .{ .lib = .{ .path = "deps/lib" } } }',
      "deps/lib/l.zig": DRAFT,
      "deps/other/o.zig": DRAFT,
    });
    expect(space.draft(["build"]).stdout).toBe(FIXED + DRAFT);
  });

  test("has no link inside a folder that the build script names", () => {
    const space = withScript('cd "$M"; find . -type l | sort', {
      "build.zig": 'fn f(b: anytype) void { b.install(b.path("src"), b.step("test", "")); }',
      ".gitignore": "dist\n",
      "src/dist/b.zig": DRAFT,
      "src/.hidden/c.txt": "",
      "src/large/d.bin": Buffer.alloc(2 << 20),
      "test/dist/e.txt": "",
    });
    expect(space.draft(["build"]).stdout).toBe("./test/dist\n");
    expect(readFileSync(space.mirrored("src/dist/b.zig"), "utf8")).toBe(DRAFT);
  });

  test("shows git the person's own tree, and cannot be staged from", () => {
    const git = execFileSync("which", ["git"], { encoding: "utf8" }).trim();
    const space = withScript(
      `git -C "$M" status --short; cd "$M/src"; git ls-files; git -C .. --git-dir="$M/.git" describe --always --dirty=+
      git clone -q .. ../copy; ls ../copy; cat ../.git/HEAD
      git add a.zig; cd ..; ${git} add -A; ${git} add -A . ':!copy' 2>/dev/null; exit 0`,
      { ".gitignore": "copy\n" },
    );
    const run = (...args) => space.exec("git", ["-c", "user.name=t", "-c", "user.email=t@example.org", ...args]).stdout;
    run("init", "-qb", "main");
    run("add", "-A");
    run("commit", "-qm", "Start");
    const commit = run("describe", "--always");
    expect(space.draft(["build"]).stdout).toBe(`a.zig\n${commit}build.zig\nsrc\nref: refs/heads/main\n`);
    expect(run("status", "--short")).toBe("");
  });

  test("gives git its words unchanged in a folder that only the mirror has", () => {
    const space = withScript('mkdir "$M/made"; cd "$M/made"; git init -q -b main; git branch --show-current');
    expect(space.draft(["build"]).stdout).toBe("main\n");
  });

  test("never overwrites what the person saved while a step wrote the same file", () => {
    const space = withScript('echo step >"$M/a.txt"; echo person >a.txt; rm "$M/b.txt"', { "a.txt": "", "b.txt": "" });
    const { stderr } = space.draft(["build"]);
    expect(stderr).toContain("kept as .zig-cache/zig-autofix/kept/a.txt");
    expect(stderr).toContain("deleted the draft's copy of b.txt");
    expect(["a.txt", ".zig-cache/zig-autofix/kept/a.txt", "b.txt"].map((name) => space.read(name))).toEqual([
      "person\n",
      "step\n",
      "",
    ]);
  });

  test("keeps aside what was written in it between two runs, and is mended after a kill", () => {
    const space = withScript('cat "$M/b.zig" "$M/src/a.zig"', { "b.zig": "// real\n" });
    space.draft(["build"]);
    writeFileSync(space.mirrored("b.zig"), "// work\n");
    writeFileSync(space.mirrored("half.zig"), "// half");
    rmSync(space.mirrored("src"), { recursive: true });
    const before = space.sources();
    expect(space.draft(["build"]).stdout).toBe(`// real\n${FIXED}`);
    expect(space.read(".zig-cache/zig-autofix/kept/b.zig")).toBe("// work\n");
    space.write(".zig-cache/zig-autofix/build-1/state-1.json", '{"verdicts":[[');
    expect(space.draft(["build"]).stdout).toBe(`// real\n${FIXED}`);
    expect(space.sources()).toEqual(before);
  });

  test("is another one while a draft is running, and the first again once that is killed", async () => {
    const space = withScript('echo "$3"; [ "$8" ] && echo waiting >&2 && read line');
    const first = space.start(["build", "wait"]);
    await first.until(/waiting/);
    expect(space.draft(["build"]).stdout).toBe(`${space.mirrored("build.zig", 2)}\n`);
    first.child.kill("SIGKILL");
    await first.ended;
    first.child.stdin.end();
    expect(space.draft(["build"]).stdout).toBe(`${space.mirrored("build.zig")}\n`);
    expect(existsSync(space.mirrored("build.zig", 3))).toBe(false);
  });
});
