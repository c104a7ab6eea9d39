import { InputError } from "../problem/errors.js";
import type { NamedGraph } from "../problem/named-graph.js";
import type { InputFile } from "./file.js";
import { parseJson } from "./json.js";
import { columnKey } from "./table.js";
import { splitRows, type TableRow } from "./table-rows.js";
import { decodeText } from "./text.js";

const COLUMN_NAME = /^((terminal|node|site|vertex)s?(id|name)?|id|key|name|label)$/;

/**
 * Marks the terminals that a file names: one a line, several a line, a column of a table, or a JSON array. The
 * graph's own names settle what a table could not, such as whether "Old Bridge" is one name or two.
 */
export function readTerminals(file: InputFile, graph: NamedGraph): void {
  const text = decodeText(file.bytes, file.name);
  if (/^\s*\[/.test(text) && !graph.has(text.trim().split("\n", 1)[0].trim())) {
    for (const [index, name] of (parseJson(text, file.name) as unknown[]).entries()) {
      graph.addTerminal(name, () => `${file.name}, item ${index + 1}`);
    }
  } else {
    for (const row of namedRows(text, file.name, graph)) {
      for (const name of row.cells) graph.addTerminal(name, () => `${file.name}, line ${row.line}`);
    }
  }
  if (graph.terminalCount === 0) throw new InputError(`${file.name} names no terminals`);
}

/** The rows of data, each cut down to its terminals' names. */
function namedRows(text: string, fileName: string, graph: NamedGraph): TableRow[] {
  const lines = text.split("\n");
  const { rows: all, separator } = splitRows(text, fileName);
  const isNode = (name: string): boolean => graph.has(name);
  const wholeLine = (row: TableRow): string => lines[row.line - 1].trim();
  const hasNode = (row: TableRow): boolean => isNode(wholeLine(row)) || row.cells.some(isNode);
  const rows = all.filter((row) => !row.cells[0].startsWith("#") || hasNode(row));

  const above = rows.slice(0, Math.max(0, rows.findIndex(hasNode)));
  const headerIndex = above.findLastIndex((row) => row.cells.some((cell) => COLUMN_NAME.test(columnKey(cell))));
  const data = rows.slice(headerIndex + 1);
  const named = rows[headerIndex]?.cells.flatMap((cell, column) => (COLUMN_NAME.test(columnKey(cell)) ? [column] : []));
  const column = named?.find((index) => isNode(data[0].cells[index] ?? "")) ?? named?.[0];
  const isTable = column !== undefined && rows[headerIndex].cells.filter(Boolean).length > 1;

  return data.map((row) => {
    if (isNode(wholeLine(row))) return { line: row.line, cells: [wholeLine(row)] };
    if (isTable) return { line: row.line, cells: [row.cells[column] ?? ""] };
    // A misspelt name of several words is reported whole.
    const isOneName = separator === " " && !row.cells.some(isNode);
    const cells = isOneName ? [wholeLine(row)] : row.cells.filter(Boolean);
    const splitFurther = (cell: string): string[] => {
      const parts = cell.split(/[\s,;]+/);
      return !isNode(cell) && parts.every(isNode) ? parts : [cell];
    };
    return { line: row.line, cells: cells.flatMap(splitFurther) };
  });
}
