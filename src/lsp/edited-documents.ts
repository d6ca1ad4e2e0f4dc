import { fileURLToPath, pathToFileURL } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import { canonicalPath } from "../files/paths.js";
import type { FileEdits } from "../index.js";
import type { EditedDocument } from "./client-forms.js";

/**
 * Returns the documents that a multi-file change edits. Returns undefined if the text of an `open` document differs
 * from the text that the edits were made for. That happens when the editor's text has a syntax error, because the
 * analysis then uses the file on disk in its place.
 */
export function editedDocuments(
  changes: readonly FileEdits[],
  open: readonly TextDocument[],
): EditedDocument[] | undefined {
  const files = open.filter(({ uri }) => uri.startsWith("file:"));
  const byPath = new Map(files.map((document) => [canonicalPath(fileURLToPath(document.uri)), document]));
  const edited: EditedDocument[] = [];
  for (const { path, source, edits } of changes) {
    const document = byPath.get(path);
    if (document && document.getText() !== source) return undefined;
    edited.push(document ? { document, version: document.version, edits } : closedDocument({ path, source, edits }));
  }
  return edited;
}

/**
 * The document for a file that the client has not opened. An editor drops a byte order mark when it opens a file, so
 * positions must not count it.
 */
function closedDocument({ path, source, edits }: FileEdits): EditedDocument {
  const mark = source.startsWith("\ufeff") ? 1 : 0;
  return {
    document: TextDocument.create(pathToFileURL(path).href, "zig", 0, source.slice(mark)),
    version: null,
    edits: edits.map(({ start, end, text }) => ({ start: start - mark, end: end - mark, text })),
  };
}
