/** Half a SHA-256. Node's crypto module is slow to load, and many runs need no digest. */
export function digestOf(data: string | Uint8Array): string {
  return process.getBuiltinModule("node:crypto").hash("sha256", data).slice(0, 32);
}
