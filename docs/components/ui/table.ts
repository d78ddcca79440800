import {tableElement, textTableElement, type Column, type TableOptions} from "../../engine/format/table-element.js";
import type {TextTable} from "../../engine/format/table.js";
import {element} from "./element.js";

export function table<Row>(rows: readonly Row[], columns: readonly Column<Row>[], options: TableOptions): HTMLElement {
  return tableElement(element, rows, columns, options);
}

export const gridTable = (grid: TextTable): HTMLElement => textTableElement(element, grid);
