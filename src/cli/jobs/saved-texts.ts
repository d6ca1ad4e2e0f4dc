// Saves the files of a run several times over, because the command of `--verify` has to see each version on disk.

import { readFileSync } from "node:fs";
import { encode } from "../../files/encoding.js";
import { attempt } from "../../files/file-error.js";
import { saveSet } from "../../files/save-set.js";

export interface WantedText {
  readonly path: string;
  readonly source: string;
  readonly text: string;
}

export class SavedTexts {
  /** The files whose content on disk currently differs from their original source, by path. */
  private readonly changed = new Map<string, WantedText>();

  /**
   * Saves all of the texts or none. `pause` is awaited between files, and may throw to cancel the save. If a file
   * cannot be saved, this throws a `SetNotSaved` error with the causes.
   */
  async save(wanted: readonly WantedText[], pause: () => Promise<void>): Promise<void> {
    const due = wanted.flatMap((one) => {
      const saved = this.changed.get(one.path)?.text ?? one.source;
      return saved === one.text ? [] : { path: one.path, before: asOnDisk(one.path, saved), after: encode(one.text) };
    });
    await saveSet(due, pause);
    for (const one of wanted) {
      if (one.text === one.source) this.changed.delete(one.path);
      else this.changed.set(one.path, one);
    }
  }

  /** Restores the original source of every file. Like `save`, it does so for all of them or throws a `SetNotSaved`. */
  restore(): Promise<void> {
    const sources = [...this.changed.values()].map((one) => ({ ...one, text: one.source }));
    return this.save(sources, async () => {});
  }
}

/**
 * Returns the bytes that `saveSet` must find in the file at `path`, or else refuse to overwrite it. They are normally
 * those of `saved`, the text that we last knew it to hold. If the file differs from that only in white space, a build
 * step has probably run `zig fmt` on it. Nothing is lost by overwriting that, so its current bytes are returned.
 */
function asOnDisk(path: string, saved: string): Buffer {
  const [expected, found] = [encode(saved), attempt(() => readFileSync(path))];
  // Drops white space, except in strings, lines of multiline strings and comments.
  const code = (bytes: Buffer): string =>
    bytes.toString("latin1").replace(/("(?:[^"\\\n]|\\.)*"|(?:\\\\|\/\/).*)|\s+/g, "$1");
  return found && !found.equals(expected) && code(found) === code(expected) ? found : expected;
}
