import history from "./history.json" with { type: "json" };

/**
 * Maps the path of a container of `std`, and then a list of releases, to the members that just those releases have. The
 * releases and the members are each one string with spaces between the items, such as "12 13" and "init deinit".
 */
export type HistoryTable = Readonly<Record<string, Readonly<Record<string, string>>>>;

/**
 * The table that `npm run derive:history` generates. When the command is bundled, this function is replaced by one that
 * reads the table from a separate file, since most runs never need the table.
 */
export function loadHistory(): HistoryTable {
  return history as HistoryTable;
}
