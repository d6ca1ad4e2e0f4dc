import { getSystemErrorMap } from "node:util";

/** Something wrong with a file as a whole. The message is fit to show to a user, after the path. */
export class FileError extends Error {
  constructor(
    message: string,
    /** Set when the fault is not in the file being worked on, but in its configuration. */
    readonly path?: string,
  ) {
    super(message);
  }
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** The cause in the system's words, without the call and path that Node adds. */
export function causeOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || message;
}

/** For what may fail without anyone needing to know. */
export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
