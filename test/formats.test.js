import { createRequire } from "node:module";
import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import { expect, test } from "vitest";
import { DRAFT, MARKED, workspace } from "./support/workspace.js";

const sarifSchema = createRequire(import.meta.url)("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");

test("json, whose shape later releases must keep", () => {
  const { status, stdout } = workspace({ "a.zig": DRAFT }).run(["--format", "json", "a.zig", "gone.zig"]);
  const at = (offset) => ({ line: 1, column: offset + 1, character: offset, offset });
  expect(status).toBe(2);
  expect(JSON.parse(stdout)).toEqual({
    version: 1,
    findings: [
      {
        path: "a.zig",
        rule: "unused-parameter",
        severity: "error",
        message: "unused function parameter",
        range: { start: at(5), end: at(6) },
        notes: [],
        action: "Discard 'a'",
        edits: [{ range: { start: at(18), end: at(18) }, text: "\n    _ = a; // autofix\n" }],
      },
    ],
    failures: [{ path: "gone.zig", message: "no such file or directory" }],
  });
});

test("json is printed when there is nothing to say, and for standard input", () => {
  const space = workspace();
  expect(JSON.parse(space.run(["--format", "json"]).stdout)).toEqual({ version: 1, findings: [], failures: [] });
  expect(JSON.parse(space.run(["--stdin", "--format", "json"], { input: DRAFT }).stdout).findings).toMatchObject([
    { path: "<stdin>" },
  ]);
});

test("github escapes properties and messages", () => {
  const space = workspace({ "a,b:100%.zig": 'fn f(@"5%": u8) u8 {\n    return @"6%5";\n}\n', "c.zig": MARKED });
  expect(space.run(["--format", "github", "a,b:100%.zig"]).stdout).toBe(
    "::error file=a%2Cb%3A100%25.zig,line=2,endLine=2,col=12,endColumn=18,title=zig-autofix (undeclared-identifier)::use of undeclared identifier '6%255'\n",
  );
  expect(space.run(["--audit", "--format", "github", "c.zig"]).stdout).toMatch(
    /^::warning .*'a'%0Anote: 'a' is declared here\n$/,
  );
  expect(space.run(["--undo", "--check", "--format", "github", "c.zig"])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^::warning file=c\.zig,line=2/),
  });
});

test("sarif is valid against its schema", () => {
  const space = workspace({ "a b/é.zig": `const s = "🦎"; ${DRAFT}`, "typo.zig": "const abcd = abdc;" });
  const log = JSON.parse(space.run(["--format", "sarif", ".", "gone.zig"]).stdout);
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(sarifSchema);
  expect(validate(log) || validate.errors).toBe(true);
  expect(validate({ ...log, version: "1" })).toBe(false);
  const described = { shortDescription: { text: expect.any(String) }, help: { text: expect.any(String) } };
  expect(log.runs[0].tool.driver.rules).toMatchObject([
    { id: "undeclared-identifier", ...described },
    { id: "unused-parameter", ...described, fullDescription: { text: expect.stringContaining("@branchHint") } },
  ]);
  expect(log.runs[0].results[0]).toMatchObject({
    ruleId: "unused-parameter",
    locations: [
      {
        physicalLocation: { artifactLocation: { uri: "a%20b/%C3%A9.zig" }, region: { startLine: 1, startColumn: 22 } },
      },
    ],
    fixes: [{ description: { text: "Discard 'a'" } }],
  });
});

test("sarif doubles the braces of messages, but not of inserted code", () => {
  const space = workspace({ "a.zig": 'fn f(@"{0}": u8) void {}\n', "b.zig": "test {" });
  const [{ results, tool }] = JSON.parse(space.run(["--format", "sarif"]).stdout).runs;
  expect(results[0].fixes[0].description.text).toBe("Discard '{{0}}'");
  expect(results[0].fixes[0].artifactChanges[0].replacements[0].insertedContent.text).toContain('_ = @"{0}";');
  expect(results[1].message.text).toContain("expected '}}'");
  expect(tool.driver.rules.at(-1).help.markdown).toContain("void {{}}");
});

test.for(["sarif", "github"])("%s does not count a byte order mark in any column", (format) => {
  const report = (bom) => {
    const space = workspace({ "a.zig": `${bom}fn f(a: u8) void { _ = a; f(a); }\nfn g(b: u8) void {}\n` });
    return space.run(["--format", format]).stdout;
  };
  expect(report("")).toMatch(/(?:"startColumn":|col=)24,/);
  expect(report("\ufeff")).toBe(report(""));
});

test("sarif does not count the byte order mark of another file that a note is in", () => {
  const noteColumns = (bom) => {
    const space = workspace({
      "a.zig": 'const b = @import("b.zig");\npub const c = b.old;\n',
      "b.zig": `${bom}pub const old = @compileError("deprecated; use fresh");\npub const fresh = 1;\n`,
    });
    const [{ results }] = JSON.parse(space.run(["--deprecated", "--format", "sarif", "a.zig"]).stdout).runs;
    return results[0].relatedLocations.map(({ physicalLocation }) => physicalLocation.region.startColumn);
  };
  expect(noteColumns("")).toEqual([11]);
  expect(noteColumns("\ufeff")).toEqual([11]);
});

test("sarif gives a fix that spans files with the changes of each", () => {
  const space = workspace({
    "a.zig": "pub fn f(_: u8) void {}\n",
    "main.zig": '\ufefftest { @import("a.zig").f(1); }\n',
  });
  const flags = ["--clean", "--check", "--enable", "dead-parameter", "--format"];
  const [{ fixes }] = JSON.parse(space.run([...flags, "sarif"]).stdout).runs[0].results;
  expect(fixes[0].artifactChanges).toMatchObject([
    { artifactLocation: { uri: "a.zig" }, replacements: [{ deletedRegion: { startColumn: 10 } }] },
    { artifactLocation: { uri: "main.zig" }, replacements: [{ deletedRegion: { startColumn: 27 } }] },
  ]);
  expect(space.run([...flags, "json"]).stdout).not.toContain("hasBom");
});

test("a suggested command can be pasted into a shell", () => {
  const { stderr } = workspace({ "$a's.zig": MARKED }).run(["--clean"]);
  expect(stderr).toContain("zig test '$a'\\''s.zig'\n");
});
