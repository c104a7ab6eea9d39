import { InputError } from "../../problem/errors.js";
import { allocate, checkGridSize } from "../../problem/limits.js";
import { counted } from "../../problem/wording.js";
import type { InputFile } from "../file.js";
import { isNumber } from "../number.js";
import { Table, type TableRow } from "../table.js";
import { splitRows } from "../table-rows.js";
import { decodeText } from "../text.js";
import { INFINITY, NOT_A_NUMBER, readNoData, type StoredRaster, type Warn } from "./raster.js";

/** A table of numbers, one a cell. An empty cell has no data. */
export function readCsvMatrix(file: InputFile, warn: Warn): StoredRaster {
  const table = readMatrixTable(file, warn);
  const { header, rows: lines } = table;
  // R and pandas write a first column of row names, under an empty name.
  const firstColumn = header?.cells[0] === "" ? 1 : 0;
  const width = usedWidth(header ? [header, ...lines] : lines);
  const [rows, columns] = [lines.length, width - firstColumn];
  checkGridSize(rows, columns, file.name);

  const values = allocate(Float64Array, rows * columns, file.name);
  lines.forEach((line, row) => {
    if (line.cells.length < width) {
      throw new InputError(
        `${table.place(line)}: ${counted(line.cells.length, "value")}, where other rows have ${width}`,
      );
    }
    for (let column = 0; column < columns; column++) {
      values[row * columns + column] = readCell(table, line, column + firstColumn);
    }
  });
  return { rows, columns, values };
}

/** Unlike in other tables, an empty row between two others is data here: a row of barriers. */
function readMatrixTable(file: InputFile, warn: Warn): Table {
  const text = decodeText(file.bytes, file.name);
  const { rows, separator } = splitRows(text, file.name);
  const isValue = (cell: string): boolean => isNumber(cell) || NOT_A_NUMBER.test(cell) || INFINITY.test(cell);
  let start = rows.findIndex(({ cells }) => !cells[0].startsWith("#") && cells.some(isValue));
  if (start < 0) throw new InputError(`${file.name}: the table has no rows of numbers`);
  const countsFromZero = (cells: string[]): boolean => cells.length > 2 && cells.every((cell, at) => cell === `${at}`);
  const first = rows[start].cells;
  if (first[0] === "" && countsFromZero(first.slice(1))) start++;
  else if (countsFromZero(first)) {
    warn(`${file.name}: the first row counts 0, 1, 2 and was read as values. If it numbers the columns, remove it`);
  }
  const above = rows[start - 1];
  const namesColumns = above && above.cells.length === rows[start]?.cells.length && !above.cells.slice(1).includes("");

  const lines = text.split("\n");
  const isEmptyRow = (line = ""): boolean => separator !== " " && line.includes(separator) && !/[^\s,;|"]/.test(line);
  const data: TableRow[] = [];
  for (const row of rows.slice(start)) {
    for (let line = (data.at(-1)?.line ?? row.line) + 1; line < row.line; line++) {
      if (!isEmptyRow(lines[line - 1])) continue;
      data.push({ line, cells: row.cells.map(() => "") });
      if (data.at(-2)?.cells.some(Boolean)) warn(`${file.name}, line ${line}: the empty row was read as barriers`);
    }
    data.push(row);
  }
  return new Table(file.name, namesColumns ? above : undefined, data, separator, warn);
}

/** Spreadsheets pad rows with empty cells. */
function usedWidth(rows: TableRow[]): number {
  return rows.reduce((width, { cells }) => Math.max(width, cells.findLastIndex((cell) => cell !== "") + 1), 0);
}

function readCell(table: Table, row: TableRow, column: number): number {
  const value = table.numberOrNaN(row, column);
  if (!Number.isNaN(value)) return value;
  const text = row.cells[column];
  if (text === "" || /^barrier$/i.test(text)) return Number.NaN;
  if (NOT_A_NUMBER.test(text) || INFINITY.test(text)) return readNoData(text, table.place(row)) as number;
  return table.number(row, column, `in column ${column + 1}, the value`);
}
