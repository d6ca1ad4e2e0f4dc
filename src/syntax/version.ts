/** A Zig release by its minor number: 16 for 0.16. */
export type ZigVersion = number;

/**
 * Stands in when the version is unknown. Wherever releases disagree about an error that concerns
 * this tool, the later one is stricter, so the oldest accepts whatever any of them does.
 */
export const OLDEST_ZIG: ZigVersion = 12;
export const NEWEST_ZIG: ZigVersion = 17;

/** Reads `0.16`, `0.16.0` or `0.16.0-dev.1+abc`. A release after the newest known counts as that one. */
export function parseZigVersion(text: string): ZigVersion | undefined {
  const match = /^(\d+)\.(\d+)(?:\.\d+(?:[-+][\w.+-]+)?)?$/.exec(text);
  if (!match) return undefined;
  const minor = Number(match[1]) > 0 ? NEWEST_ZIG : Math.min(Number(match[2]), NEWEST_ZIG);
  return minor >= OLDEST_ZIG ? minor : undefined;
}
