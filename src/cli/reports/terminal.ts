const STYLES = { bold: 1, red: 31, green: 32, yellow: 33, cyan: 36 };

export type Paint = (style: keyof typeof STYLES, text: string) => string;

export function painter(color: boolean): Paint {
  return (style, text) => (color ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
}

/**
 * Tells whether a text is all printable ASCII. Callers test this first to avoid regular expressions with Unicode
 * classes such as `\p{Cc}`, which take milliseconds to compile.
 */
export function isPlain(text: string): boolean {
  return !/[^ -~]/.test(text);
}

/** Escapes characters that could control a terminal or reorder its text, and bytes that are not UTF-8. Tabs stay. */
export function printable(text: string): string {
  if (isPlain(text)) return text;
  return text.replace(/(?!\t)[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069]/gu, (character) => {
    const code = character.charCodeAt(0);
    // When a file is read, each byte that is not valid UTF-8 becomes the lone surrogate 0xdc00 plus the byte's value.
    const isByte = code < 0x80 || (code >= 0xdc80 && code <= 0xdcff);
    return isByte ? `\\x${(code & 0xff).toString(16).padStart(2, "0")}` : `\\u{${code.toString(16)}}`;
  });
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
