/** A Zig release is known by its minor number: 16 stands for 0.16. */
export type ZigVersion = number;

/**
 * The oldest supported release, which is also assumed when the version is unknown. Later releases nearly always report
 * more errors, not fewer, so assuming the oldest avoids reporting an error that the user's compiler does not.
 */
export const OLDEST_ZIG: ZigVersion = 12;
export const NEWEST_ZIG: ZigVersion = 17;

/**
 * Reads a version such as `0.16`, `0.16.0` or `0.16.0-dev.1+abc`. A release after `NEWEST_ZIG` gives `NEWEST_ZIG`.
 * Returns `undefined` for a release that is too old, or for text that is no version.
 */
export function parseZigVersion(text: string): ZigVersion | undefined {
  const match = /^(\d+)\.(\d+)(?:\.\d+(?:[-+][\w.+-]+)?)?$/.exec(text);
  if (!match) return undefined;
  const minor = Number(match[1]) > 0 ? NEWEST_ZIG : Math.min(Number(match[2]), NEWEST_ZIG);
  return minor >= OLDEST_ZIG ? minor : undefined;
}
