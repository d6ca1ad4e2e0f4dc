// Which texts the language server analyses, and which of them an import sees.
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Snapshot } from "../src/internal.ts";
import { EditorProject } from "../src/lsp/editor-project.ts";
import { workspace } from "./support/workspace.js";

const USER = 'pub const a = @import("lib.zig").old;\n';
const [SAVED, UNSAVED] = ["pub const old = 1;\n", "/// Deprecated.\npub const old = 1;\n"];

function editorOf(files, exclude = []) {
  const space = workspace(files);
  const project = new EditorProject({ options: {}, exclude, usesCache: false });
  const open = (name, text) =>
    project.snapshotOf(TextDocument.create(pathToFileURL(space.path(name)).href, "zig", 1, text));
  return { space, open };
}

test("closing a snapshot leaves a newer one of its path in place", () => {
  const host = { resolveImport: (name) => name, readFile: () => SAVED };
  const [older, newer] = [SAVED, UNSAVED].map((text) => new Snapshot(text, { host, path: "lib.zig" }));
  const findings = () => new Snapshot(USER, { host, path: "a.zig" }).analyze("deprecated").findings;
  for (const snapshot of [older, newer]) snapshot.rewrite("fix");
  older.close();
  expect(findings()).toHaveLength(1);
  newer.close();
  expect(findings()).toEqual([]);
});

test("an unsaved text outlasts a visit to a project with other modules", () => {
  const { open } = editorOf({ "one/lib.zig": SAVED, "two/zig-autofix.json": '{ "modules": { "m": "m.zig" } }' });
  open("one/lib.zig", UNSAVED);
  open("two/b.zig", "");
  expect(open("one/a.zig", USER).analyze("deprecated").findings).toHaveLength(1);
});

test("a change of the modules is noticed", () => {
  const { space, open } = editorOf({ "x.zig": SAVED, "y.zig": UNSAVED });
  const counts = ["x.zig", "y.zig"].map((root) => {
    space.write("zig-autofix.json", JSON.stringify({ modules: { m: root } }));
    return open("a.zig", USER.replace("lib.zig", "m")).analyze("deprecated").findings.length;
  });
  expect(counts).toEqual([0, 1]);
});

test("--exclude applies to a document outside the working folder", () => {
  const { open } = editorOf({}, ["gen.zig"]);
  expect(open("gen.zig", "")).toBeUndefined();
  expect(open("own.zig", "")).toBeDefined();
});
