import {strToU8, zipSync} from "fflate";
import {readInput} from "../../src/input/read.js";

export const read = (file, options = {}) => readInput(typeof file === "string" ? Buffer.from(file) : file, options);

/** The scored readings of a file, in an order that does not depend on its layout. */
export async function readings(file, options = {}) {
  const {rows} = await read(file, options);
  return sorted(rows.filter((r) => r.score !== null).map((r) => [r.readerID, r.caseID, r.modalityID, r.score]));
}

export const sorted = (rows) => rows.toSorted((a, b) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1));

/** A workbook from the XML of its sheets, for what a writing library cannot make. Styles: 1 is 0%, 2 is 000, 3 a date. */
export function workbook(sheets: Record<string, string>, extra = {}) {
  const names = Object.keys(sheets);
  const links = names.map((_, i) => `<Relationship Id="r${i}" Type="x/worksheet" Target="worksheets/${i}.xml"/>`);
  const parts = {
    "xl/workbook.xml": `<workbook>${names.map((name, i) => `<sheet name="${name}" r:id="r${i}"/>`).join("")}</workbook>`,
    "xl/_rels/workbook.xml.rels": `<R>${links.join("")}<Relationship Id="s" Type="x/styles" Target="/xl/s.xml"/></R>`,
    "xl/s.xml":
      '<s><numFmt numFmtId="164" formatCode="000"/><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>' +
      '<cellXfs><xf numFmtId="0"/><xf numFmtId="9"/><xf numFmtId="164"/><xf numFmtId="14"/></cellXfs></s>',
    ...Object.fromEntries(names.map((name, i) => [`xl/worksheets/${i}.xml`, `<worksheet>${sheets[name]}</worksheet>`]))
  };
  return zipSync({...Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])), ...extra});
}

/** Rows of a sheet. A cell that starts with "<c" is taken as XML. */
export function sheet(rows) {
  const cell = (value) => {
    if (typeof value === "number") return `<c><v>${value}</v></c>`;
    return value.startsWith("<c") ? value : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  return `<sheetData>${rows.map((row) => `<row>${row.map(cell).join("")}</row>`).join("")}</sheetData>`;
}
