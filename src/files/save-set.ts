// Saves several files so that all of them change or none does.

import { readFileSync } from "node:fs";
import { digestOf } from "./digest.js";
import { causeOf, FileError } from "./file-error.js";
import { Journal } from "./journal.js";
import { withReceipt } from "./receipts.js";
import { ChangedError, install, mayRenameOver, writableFile, writeSpare } from "./save.js";

export interface NewText {
  readonly path: string;
  /** `before` is what the file must still hold for the save to go ahead, and `after` is what replaces it. */
  readonly before: Uint8Array;
  readonly after: Uint8Array;
}

/**
 * The error of `saveSet`. `causes` starts with the reason, followed by an error for each file that could not be
 * restored.
 */
export class SetNotSaved extends Error {
  constructor(readonly causes: readonly FileError[]) {
    super(causes[0].message);
  }

  /** A sentence for the user on the state in which the failed save has left the files. */
  get aftermath(): string {
    return this.causes.length === 1 ? "No file was changed." : "The other files are as they were.";
  }
}

/**
 * Writes temporary copies of each file's new and old text beside it, checks that no file has changed meanwhile, and
 * then renames the new copies over the files, or overwrites a file where a rename will not do. If a file fails, it
 * restores the old texts and throws a `SetNotSaved`.
 *
 * `pause` is awaited after each file's copies are written, and may throw to cancel the save. Nothing is awaited once
 * the first file has been replaced, so no signal handler can run between two renames.
 */
export async function saveSet(texts: readonly NewText[], pause: () => Promise<void>): Promise<void> {
  if (texts.length === 0) return;
  let journal: Journal | undefined;
  let current: string | undefined;
  try {
    const files = texts.map((text) => {
      current = text.path;
      const { target, stats } = writableFile(text.path);
      return { ...text, target, stats, mayRename: mayRenameOver(stats) };
    });
    journal = Journal.begin(
      files.map(({ target, before, after, mayRename }) => ({
        target,
        mayRename,
        before: digestOf(before),
        after: digestOf(after),
      })),
    );
    for (const [index, file] of files.entries()) {
      current = file.path;
      if (!writeSpare(journal.copyOf(index, "new"), file.after, file.stats)) file.mayRename = false;
      journal.keepOldText(index, file.before, file.stats);
      current = undefined;
      await pause();
    }
    for (const { path, target, before } of files) {
      current = path;
      if (!readFileSync(target).equals(before)) throw new ChangedError();
    }
    for (const [index, { path, target, before, after, mayRename }] of files.entries()) {
      current = path;
      const spare = journal.copyOf(index, "new");
      withReceipt(path, after, () => install({ target, spare, mayRename }, before, after));
    }
    journal.end();
  } catch (error) {
    const stranded = journal?.takeBack() ?? [];
    if (current === undefined) throw error;
    const known = error instanceof FileError ? error : new FileError(`cannot save: ${causeOf(error)}`);
    throw new SetNotSaved([new FileError(known.message, known.path ?? current), ...stranded]);
  }
}
