// Code actions and edits, in the forms that a client says it takes.

import type { ClientCapabilities, CodeAction, Command, WorkspaceEdit } from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Offer } from "./code-actions.js";
import { rangeIn } from "./diagnostics.js";

/** Its arguments are a document's URI, its version and the edit. */
export const APPLY_COMMAND = "zig-autofix.applyEdit";

export function takesLiterals({ textDocument }: ClientCapabilities): boolean {
  return textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
}

export function toAction(
  document: TextDocument,
  { edits, ...rest }: Offer,
  client: ClientCapabilities,
): CodeAction | Command {
  if (rest.disabled) return rest;
  const { uri, version } = document;
  const changes = edits.map(({ start, end, text }) => ({ range: rangeIn(document, start, end), newText: text }));
  const edit: WorkspaceEdit = client.workspace?.workspaceEdit?.documentChanges
    ? { documentChanges: [{ textDocument: { uri, version }, edits: changes }] }
    : { changes: { [uri]: changes } };
  const action = { ...rest, edit };
  // A script that declares no capabilities may still read the literal's members.
  return takesLiterals(client) ? action : { ...action, command: APPLY_COMMAND, arguments: [uri, version, edit] };
}
