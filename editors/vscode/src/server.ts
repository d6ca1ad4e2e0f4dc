import { type FileSystemWatcher, type TextDocument, type TextEdit, window, workspace } from "vscode";
import {
  type CodeAction,
  CodeActionRequest,
  LanguageClient,
  type TextDocumentEdit,
  TransportKind,
} from "vscode-languageclient/node";

export const TASKS = ["fix", "undo", "clean"] as const;
export type Task = (typeof TASKS)[number];

const KINDS: Readonly<Record<Task, string>> = {
  fix: "source.fixAll.zig-autofix",
  undo: "source.undo.zig-autofix",
  clean: "source.clean.zig-autofix",
};

/** `Server` starts and talks to the bundled language server, which runs on VS Code's own Node. */
export class Server {
  readonly log = window.createOutputChannel("zig-autofix", { log: true });
  private client: LanguageClient | undefined;
  /** Settles when the last restart has ended. Each restart waits for the one before, so only one server ever runs. */
  private lastRestart: Promise<void> = Promise.resolve();
  private settingsWatcher: FileSystemWatcher | undefined;

  constructor(readonly script: string) {}

  /** Returns the command-line flags that the extension's settings stand for. */
  get flags(): string[] {
    const libDir = workspace.getConfiguration("zig-autofix").get<string>("zigLibDir");
    return libDir ? ["--zig-lib-dir", libDir] : [];
  }

  restart(): Promise<void> {
    const start = (): Promise<void> => this.startAnew();
    this.lastRestart = this.lastRestart.then(start, start);
    return this.lastRestart;
  }

  private async startAnew(): Promise<void> {
    await this.stop();
    this.settingsWatcher = workspace.createFileSystemWatcher("**/{zig-autofix.json,build.zig.zon}");
    this.client = new LanguageClient(
      "zig-autofix",
      { module: this.script, args: ["--lsp", ...this.flags], transport: TransportKind.stdio },
      {
        documentSelector: ["file", "untitled"].map((scheme) => ({
          scheme,
          language: "zig",
          pattern: scheme === "file" ? "**/*.zig" : undefined,
        })),
        outputChannel: this.log,
        synchronize: { fileEvents: this.settingsWatcher },
      },
    );
    await this.client.start();
  }

  async stop(): Promise<void> {
    if (this.client?.isRunning()) await this.client.stop();
    this.settingsWatcher?.dispose();
  }

  /**
   * Asks the server for a task's edits to a document. The list is empty if the document has changed in the meantime.
   */
  async editsFor(document: TextDocument, task: Task): Promise<TextEdit[]> {
    const { client } = this;
    if (!client?.isRunning()) return [];
    const start = { line: 0, character: 0 };
    const actions = await client.sendRequest(CodeActionRequest.type, {
      textDocument: client.code2ProtocolConverter.asTextDocumentIdentifier(document),
      range: { start, end: start },
      context: { diagnostics: [], only: [KINDS[task]] },
    });
    const change = (actions?.[0] as CodeAction | undefined)?.edit?.documentChanges?.[0] as TextDocumentEdit | undefined;
    if (change?.textDocument.version !== document.version) return [];
    return change.edits.flatMap((edit) => ("newText" in edit ? client.protocol2CodeConverter.asTextEdit(edit) : []));
  }

  /**
   * Counts the fixes in a document that are marked with `// autofix`. Returns `null` if the server is not running or
   * cannot tell, as when a half-typed line does not parse.
   */
  async countMarkers(document: TextDocument): Promise<number | null> {
    const { client } = this;
    if (!client?.isRunning()) return null;
    return client.sendRequest(
      "zig-autofix/countMarkers",
      client.code2ProtocolConverter.asTextDocumentIdentifier(document),
    );
  }
}
