import {
  type ClientCapabilities,
  createConnection,
  type Diagnostic,
  DiagnosticSeverity,
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  StreamMessageReader,
  StreamMessageWriter,
  TextDocumentSyncKind,
  TextDocuments,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { RunSettings } from "../files/configs.js";
import { attempt, FileError } from "../files/file-error.js";
import { NO_STD } from "../files/toolchain.js";
import { version } from "../index.js";
import { APPLY_COMMAND, takesLiterals, toAction } from "./client-forms.js";
import { ACTION_KINDS, offers } from "./code-actions.js";
import { diagnose, rangeIn, SOURCE } from "./diagnostics.js";
import { editedDocuments } from "./edited-documents.js";
import { EditorProject } from "./editor-project.js";
import { withLifecycle } from "./lifecycle.js";

/** Diagnostics are computed only after typing has paused for this long, and so not for every keystroke of a word. */
const TYPING_PAUSE_MS = 60;

/**
 * Serves on standard input and output until the client says to exit. It is meant to run beside ZLS, and so offers only
 * diagnostics and fixes.
 */
export function startServer(settings: RunSettings): void {
  const project = new EditorProject(settings);
  const writer = new StreamMessageWriter(process.stdout);
  const connection = createConnection(withLifecycle(new StreamMessageReader(process.stdin), writer), writer);
  let client: ClientCapabilities = {};
  let isShutDown = false;
  const documents = new TextDocuments(TextDocument);
  const timers = new Map<string, NodeJS.Timeout>();

  const diagnosticsOf = (document: TextDocument): Diagnostic[] => {
    try {
      const snapshot = project.snapshotOf(document);
      return snapshot ? diagnose(document, snapshot) : [];
    } catch (error) {
      const message = error instanceof FileError ? `${error.path}: ${error.message}` : `internal error: ${error}`;
      return [{ source: SOURCE, severity: DiagnosticSeverity.Error, message, range: rangeIn(document, 0, 0) }];
    }
  };
  const schedule = (document: TextDocument): void => {
    const { uri } = document;
    const publish = (): Promise<void> =>
      connection.sendDiagnostics({ uri, version: document.version, diagnostics: diagnosticsOf(document) });
    clearTimeout(timers.get(uri));
    timers.set(uri, setTimeout(publish, TYPING_PAUSE_MS));
  };
  // Saving one document may change what another imports, so all of them get new diagnostics.
  const scheduleAll = (): void => documents.all().forEach(schedule);

  connection.onInitialize(({ capabilities }) => {
    client = capabilities ?? {};
    return {
      serverInfo: { name: SOURCE, version },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        ...(takesLiterals(client)
          ? { codeActionProvider: { codeActionKinds: ACTION_KINDS } }
          : { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_COMMAND] } }),
      },
    };
  });
  connection.onShutdown(() => {
    isShutDown = true;
    timers.forEach(clearTimeout);
  });
  // A client that dies sends no `exit`, so the end of the input ends the server too.
  process.stdin.on("end", () => setTimeout(() => process.exit(isShutDown ? 0 : 1), TYPING_PAUSE_MS));
  connection.onInitialized(() => {
    if (!project.toolchain.std) connection.console.info(NO_STD);
  });
  connection.onCodeAction((params, token) => {
    if (token.isCancellationRequested) return new ResponseError(LSPErrorCodes.RequestCancelled, "cancelled");
    const document = documents.get(params.textDocument.uri);
    try {
      // A change that spans files has to use the other documents' current, perhaps unsaved, texts. Taking a snapshot of
      // a document makes its text the one that imports of that file see.
      for (const other of documents.all()) if (other !== document) attempt(() => project.snapshotOf(other));
      const snapshot = document && project.snapshotOf(document);
      if (!document || !snapshot) return [];
      return offers(document, params, snapshot).flatMap((offer) => {
        if (offer.disabled && !client.textDocument?.codeAction?.disabledSupport) return [];
        const edited = offer.changes
          ? editedDocuments(offer.changes, documents.all())
          : [{ document, version: document.version, edits: offer.edits }];
        return edited ? toAction(document, offer, edited, client) : [];
      });
    } catch (error) {
      // A failed request would interrupt the editor's save; the diagnostics already say what is wrong.
      connection.console.error(String(error));
      return [];
    }
  });
  connection.onExecuteCommand(async ({ command, arguments: [uri, offered, edit] = [] }) => {
    if (command !== APPLY_COMMAND) return new ResponseError(ErrorCodes.InvalidParams, `unknown command '${command}'`);
    if (documents.get(uri)?.version !== offered)
      return new ResponseError(LSPErrorCodes.ContentModified, "the document has changed since this was offered");
    await connection.workspace.applyEdit(edit);
    return null;
  });
  connection.onRequest("zig-autofix/countMarkers", ({ uri }: { uri: string }) => {
    const document = documents.get(uri);
    const markers = document && attempt(() => project.snapshotOf(document)?.analyze("undo"));
    return markers && !markers.blocked ? markers.findings.length : null;
  });
  connection.onDidChangeWatchedFiles(scheduleAll);
  documents.onDidSave(scheduleAll);
  documents.onDidChangeContent(({ document }) => schedule(document));
  documents.onDidClose(({ document: { uri } }) => {
    clearTimeout(timers.get(uri));
    timers.delete(uri);
    project.forget(uri);
    void connection.sendDiagnostics({ uri, diagnostics: [] });
  });
  documents.listen(connection);
  connection.listen();
}
