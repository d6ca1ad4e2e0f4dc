import {
  createConnection,
  type Diagnostic,
  DiagnosticSeverity,
  TextDocumentSyncKind,
  TextDocuments,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { FileError } from "../files/file-error.js";
import { NO_STD } from "../files/toolchain.js";
import { version } from "../index.js";
import { ACTION_KINDS, codeActions } from "./code-actions.js";
import { diagnose, rangeIn, SOURCE } from "./diagnostics.js";
import { type ServerSettings, Workspace } from "./workspace.js";

/** Long enough to skip the keystrokes in the middle of a word. */
const TYPING_PAUSE_MS = 60;

/** Serves on standard input and output until the client says to exit. It offers nothing that ZLS is better at. */
export function startServer(settings: ServerSettings): void {
  const workspace = new Workspace(settings);
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const timers = new Map<string, NodeJS.Timeout>();

  const diagnosticsOf = (document: TextDocument): Diagnostic[] => {
    try {
      const options = workspace.optionsFor(document.uri);
      return options ? diagnose(document, options) : [];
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
  // A save may change what another document imports.
  const scheduleAll = (): void => documents.all().forEach(schedule);

  connection.onInitialize(() => ({
    serverInfo: { name: SOURCE, version },
    capabilities: {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      codeActionProvider: { codeActionKinds: ACTION_KINDS },
    },
  }));
  connection.onInitialized(() => {
    if (!workspace.toolchain.std) connection.console.info(NO_STD);
  });
  connection.onCodeAction((params) => {
    const document = documents.get(params.textDocument.uri);
    try {
      const options = document && workspace.optionsFor(document.uri);
      return document && options ? codeActions(document, params, options) : [];
    } catch (error) {
      // A failed request would interrupt the editor's save; the diagnostics already say what is wrong.
      connection.console.error(String(error));
      return [];
    }
  });
  connection.onDidChangeWatchedFiles(scheduleAll);
  documents.onDidSave(scheduleAll);
  documents.onDidChangeContent(({ document }) => schedule(document));
  documents.onDidClose(({ document: { uri } }) => {
    clearTimeout(timers.get(uri));
    timers.delete(uri);
    void connection.sendDiagnostics({ uri, diagnostics: [] });
  });
  documents.listen(connection);
  connection.listen();
}
