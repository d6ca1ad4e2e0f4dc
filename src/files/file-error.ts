import { getSystemErrorMap } from "node:util";

/**
 * A `FileError` is a problem with a file as a whole. Its message is written to be shown to the user, after the path.
 */
export class FileError extends Error {
  constructor(
    message: string,
    /** The path names the file at fault, such as a configuration. Without it, the file being worked on is meant. */
    readonly path?: string,
  ) {
    super(message);
  }
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/**
 * Returns the system's description of an error, such as "permission denied", without the call and path that Node adds.
 */
export function causeOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || message;
}

/** Describes why a program could not be started. */
export function causeOfNoStart(error: unknown): string {
  return errorCode(error) === "ENOENT" ? "there is no such command" : causeOf(error);
}

/** Runs `action` and returns its result, or `undefined` if it throws. Use it only where the cause does not matter. */
export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
