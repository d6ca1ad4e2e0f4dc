// The reports that other programs read: `--format json`, `github` and `sarif`.

import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import { attempt, type FileError } from "../../files/file-error.js";
import { portablePath } from "../../files/paths.js";
import { readIfPresent } from "../../files/read.js";
import {
  createLocator,
  type Edit,
  type Finding,
  type Note,
  type Position,
  type Range,
  type Task,
  version,
} from "../../index.js";
import { BUILD_FAILURES, TASKS } from "../../internal.js";
import { printable } from "./terminal.js";

/** A finding as `--format json` prints it. Scripts rely on this form, so members may be added but never changed. */
export interface ReportedFinding {
  readonly path: string;
  readonly rule: string;
  readonly severity: Finding["severity"];
  readonly message: string;
  readonly range: Range;
  readonly notes: readonly Note[];
  readonly action: string | null;
  readonly edits: readonly ReportedEdit[];
  /** The edits of each file, if the fix spans files. `edits` is then empty. */
  readonly changes?: readonly ReportedChange[];
  readonly suggestion?: { readonly action: string; readonly edits: readonly ReportedEdit[] };
  readonly choices?: readonly { readonly action: string; readonly edits: readonly ReportedEdit[] }[];
  /** This flag says whether the file starts with a byte order mark. It is left out of the JSON. */
  readonly hasBom: boolean;
}

type ReportedChange = Pick<ReportedFinding, "path" | "edits" | "hasBom">;

interface ReportedEdit {
  readonly range: Range;
  readonly text: string;
}

const BOM = "\ufeff";

export function toReported(path: string, source: string, findings: readonly Finding[]): ReportedFinding[] {
  if (findings.length === 0) return [];
  const inSource = createLocator(source);
  const located = (edits: readonly Edit[] = [], locate = inSource): ReportedEdit[] =>
    edits.map(({ start, end, text }) => ({ range: { start: locate(start), end: locate(end) }, text }));
  return findings.map(
    ({ rule, severity, message, range, notes, action = null, edits, changes, suggestion, choices }) => ({
      path,
      rule,
      severity,
      message,
      range,
      notes,
      action,
      edits: located(edits),
      changes: changes?.map((one) => ({
        path: portablePath(one.path),
        edits: located(one.edits, createLocator(one.source)),
        hasBom: one.source.startsWith(BOM),
      })),
      suggestion: suggestion && { action: suggestion.action, edits: located(suggestion.edits) },
      choices: choices?.map((choice) => ({ action: choice.action, edits: located(choice.edits) })),
      hasBom: source.startsWith(BOM),
    }),
  );
}

type Report = (
  findings: readonly ReportedFinding[],
  failures: readonly Pick<FileError, "path" | "message">[],
  task: Task,
) => string;

const json: Report = (findings, failures) =>
  `${JSON.stringify({
    version: 1,
    findings: findings.map(({ hasBom, ...finding }) => ({
      ...finding,
      changes: finding.changes?.map(({ path, edits }) => ({ path, edits })),
    })),
    failures: failures.map(({ path, message }) => ({ path, message })),
  })}\n`;

/**
 * Returns a column as GitHub and SARIF (section 3.30.2 of its specification) count it: in UTF-16 units from 1, without
 * a byte order mark.
 */
function columnOf({ line, character }: Position, hasBom: boolean): number {
  return hasBom && line === 1 ? Math.max(1, character) : character + 1;
}

/**
 * Tells whether the file that a note points into starts with a byte order mark. The mark shifts columns only on line 1,
 * so another file than the finding's is read only for a note on that line.
 */
function noteHasBom({ path, range }: Note, finding: ReportedFinding): boolean {
  if (path === undefined) return finding.hasBom;
  return range.start.line === 1 && attempt(() => readIfPresent(path))?.toString("utf8", 0, 3) === BOM;
}

/** Doubles the braces of a message, because in SARIF single ones mark a placeholder (specification, section 3.11.5). */
function doubleBraces(message: string): string {
  return message.replace(/[{}]/g, "$&$&");
}

/** The GitHub report consists of workflow commands, which GitHub Actions shows as annotations. */
const github: Report = (findings, failures) => {
  const data = (text: string): string => printable(text.replace(/[%\r\n]/g, encodeURIComponent));
  const command = (level: string, properties: Record<string, unknown>, message: string): string => {
    const pairs = Object.entries(properties).map(
      ([key, value]) => `${key}=${data(String(value)).replace(/[:,]/g, encodeURIComponent)}`,
    );
    return `::${level} ${pairs.join(",")}::${data(message)}\n`;
  };
  return [
    ...findings.map(({ path, rule, severity, message, notes, range: { start, end }, hasBom }) => {
      // GitHub takes columns only for a range within one line.
      const columns = start.line === end.line ? { col: columnOf(start, hasBom), endColumn: columnOf(end, hasBom) } : {};
      const properties = {
        file: path,
        line: start.line,
        endLine: end.line,
        ...columns,
        title: `zig-autofix (${rule})`,
      };
      return command(severity, properties, [message, ...notes.map((note) => `note: ${note.message}`)].join("\n"));
    }),
    ...failures.map(({ path, message }) => command("error", { file: path, title: "zig-autofix" }, message)),
  ].join("");
};

/**
 * Describes the rule `id` for SARIF. Some findings come from no rule. A failure of the `--verify` build gets its text
 * from `BUILD_FAILURES`, and an error that blocks fixing, such as a syntax error, gets a general text.
 */
function describeRule(id: string, task: Task): object {
  const rule = TASKS[task].rules().find(({ name }) => name === id);
  const summary = rule?.summary ?? BUILD_FAILURES[id] ?? "An error that keeps the file from being fixed";
  const text = doubleBraces(
    rule?.explanation ??
      BUILD_FAILURES[id] ??
      "After this error, the compiler's account of unused names cannot be trusted. Mend it by hand.",
  );
  const markdown = rule ? `${text}\n\n\`\`\`diff${doubleBraces(rule.example)}\`\`\`` : text;
  return { id, shortDescription: { text: doubleBraces(summary) }, fullDescription: { text }, help: { text, markdown } };
}

const sarif: Report = (findings, failures, task) => {
  const artifact = (path: string): object => ({
    uri: isAbsolute(path) ? pathToFileURL(path).href : path.split("/").map(encodeURIComponent).join("/"),
  });
  const region = ({ start, end }: Range, hasBom: boolean): object => ({
    startLine: start.line,
    startColumn: columnOf(start, hasBom),
    endLine: end.line,
    endColumn: columnOf(end, hasBom),
  });
  const location = (path: string, range: Range, hasBom: boolean): object => ({
    physicalLocation: { artifactLocation: artifact(path), region: region(range, hasBom) },
  });
  const artifactChange = ({ path, edits, hasBom }: ReportedChange): object => ({
    artifactLocation: artifact(path),
    replacements: edits.map(({ range, text }) => ({ deletedRegion: region(range, hasBom), insertedContent: { text } })),
  });
  const rules = [...new Set(findings.map(({ rule }) => rule))].sort();
  const results = findings.map((finding) => {
    const { path, rule, severity, message, range, notes, action, changes = [finding], hasBom } = finding;
    const artifactChanges = changes.filter(({ edits }) => edits.length > 0).map(artifactChange);
    const fix = { description: { text: doubleBraces(action ?? "") }, artifactChanges };
    return {
      ruleId: rule,
      ruleIndex: rules.indexOf(rule),
      level: severity,
      message: { text: doubleBraces(message) },
      locations: [location(path, range, hasBom)],
      relatedLocations: notes.map((note, id) => ({
        id,
        ...location(note.path ?? path, note.range, noteHasBom(note, finding)),
        message: { text: doubleBraces(note.message) },
      })),
      fixes: artifactChanges.length > 0 ? [fix] : [],
    };
  });
  const notifications = failures.map(({ path = "", message }) => ({
    level: "error",
    message: { text: doubleBraces(message) },
    locations: [{ physicalLocation: { artifactLocation: artifact(path) } }],
  }));
  const run = {
    tool: { driver: { name: "zig-autofix", version, rules: rules.map((id) => describeRule(id, task)) } },
    invocations: [{ executionSuccessful: failures.length === 0, toolExecutionNotifications: notifications }],
    columnKind: "utf16CodeUnits",
    results,
  };
  const $schema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
  return `${JSON.stringify({ $schema, version: "2.1.0", runs: [run] })}\n`;
};

export const MACHINE_REPORTS = { json, github, sarif };
