// Converts code actions and edits to the forms that the LSP client's capabilities allow.

import type { ClientCapabilities, CodeAction, Command, WorkspaceEdit } from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Edit } from "../index.js";
import type { Offer } from "./code-actions.js";
import { rangeIn } from "./diagnostics.js";

/**
 * The command that applies an edit, for a client that accepts only `Command`s and no `CodeAction` objects ("literals"
 * in the protocol). Its arguments are a document's URI, its version and the edit.
 */
export const APPLY_COMMAND = "zig-autofix.applyEdit";

export function takesLiterals({ textDocument }: ClientCapabilities): boolean {
  return textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
}

/** A document that a code action changes. Its `version` is null unless the client has it open. */
export interface EditedDocument {
  readonly document: TextDocument;
  readonly version: number | null;
  readonly edits: readonly Edit[];
}

/**
 * Converts an offered fix to a code action. The first argument is the document that the client asked about, and
 * `edited` lists every document that the fix changes.
 */
export function toAction(
  { uri, version }: TextDocument,
  { edits: _edits, changes: _changes, ...rest }: Offer,
  edited: readonly EditedDocument[],
  client: ClientCapabilities,
): CodeAction | Command {
  if (rest.disabled) return rest;
  const documentChanges = edited.map(({ document, version, edits }) => ({
    textDocument: { uri: document.uri, version },
    edits: edits.map(({ start, end, text }) => ({ range: rangeIn(document, start, end), newText: text })),
  }));
  const edit: WorkspaceEdit = client.workspace?.workspaceEdit?.documentChanges
    ? { documentChanges }
    : { changes: Object.fromEntries(documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
  const action = { ...rest, edit };
  // A client that does not declare support for `CodeAction` objects gets a command. `edit` and the other fields of the
  // action are kept, since a minimal client, such as a script, may read them without declaring any capabilities.
  return takesLiterals(client) ? action : { ...action, command: APPLY_COMMAND, arguments: [uri, version, edit] };
}
