// Declares the part of cliui that we use, since it ships no types. It is the library that lays out yargs' help.
declare module "cliui" {
  interface Column {
    text: string;
    width?: number;
    /** The padding at the top, right, bottom and left. */
    padding?: number[];
  }

  export default function cliui(options: { width: number }): { div(...columns: (string | Column)[]): void };
}
