/**
 * Returns the first half of a SHA-256, in hex. `node:crypto` is loaded on demand, because loading it is slow and many
 * runs need no digest.
 */
export function digestOf(data: string | Uint8Array): string {
  return process.getBuiltinModule("node:crypto").hash("sha256", data).slice(0, 32);
}
