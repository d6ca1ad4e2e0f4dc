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
