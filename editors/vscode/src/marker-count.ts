import { type Disposable, languages, StatusBarAlignment, type TextDocument, window } from "vscode";
import type { Server } from "./server.js";

/** Shows a status bar item with the number of markers, such as `_ = x; // autofix`, in the active file. */
export function showMarkerCount(server: Server): Disposable[] {
  const item = window.createStatusBarItem("zig-autofix.markers", StatusBarAlignment.Left);
  item.name = "zig-autofix markers";
  item.command = "zig-autofix.undoFile";
  item.tooltip = "Take the markers of this file back";
  let counted: TextDocument | undefined;
  const update = async (): Promise<void> => {
    const document = window.activeTextEditor?.document;
    const count = document?.languageId === "zig" ? await server.countMarkers(document) : 0;
    // The count is `null` while the file does not parse, as in the middle of typing. The previous count then stays if
    // it is for the same file.
    if (document !== window.activeTextEditor?.document || (count === null && document === counted)) return;
    counted = document;
    item.text = `$(wand) ${count} autofix ${count === 1 ? "marker" : "markers"}`;
    if (count) item.show();
    else item.hide();
  };
  return [item, window.onDidChangeActiveTextEditor(update), languages.onDidChangeDiagnostics(update)];
}
