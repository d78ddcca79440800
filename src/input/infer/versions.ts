/** The sheets of a workbook may be versions of one study, and not parts of it. Only the first is then read. */
import type {Casting} from "./casting.js";
import type {Scene} from "./scene.js";

/** Whether each later sheet has nearly the same rows as the first, in any order, in the columns that both fill. */
function areCopies({columns: [{levels: sheets}, ...columns], rows}: Scene): boolean {
  const isFilled = (column: Scene["columns"][number]) =>
    new Set(sheets.codes.filter((_, i) => column.codes[i] > 0)).size === sheets.size;
  const shared = columns.slice(0, 50).filter(isFilled);
  // Each row is reduced to one number: a sum of its cells, with weights that unlike rows will not balance.
  const keys = new Float64Array(rows.length);
  shared.forEach((column, c) => {
    const values = column.isNumeric ? column.values : column.codes;
    for (let i = 0; i < keys.length; i++) keys[i] += Math.fround(values[i] || 0) * Math.sqrt(c + Math.PI);
  });
  const [first, later] = [keys.filter((_, i) => sheets.codes[i] === 0), keys.filter((_, i) => sheets.codes[i] > 0)];
  const known = new Set(first);
  return known.size > 0.8 * first.length && later.filter((key) => known.has(key)).length > 0.9 * later.length;
}

/** These are asked only where the same readings occur on several sheets whose names give them no role. */
export const VERSION_RULES: {name: string; holds(scene: Scene, casting: Casting): boolean}[] = [
  {name: "the same rows twice are copies", holds: areCopies},
  {
    name: "Pilot and Final are versions",
    holds: ({columns}) =>
      columns[0].levels.labels.some((label) =>
        /\b(pilot|final|raw|clean(ed)?|copy|kopie|backup|draft|original|corrected|v\d+)\b|\(\d\)$/i.test(label)
      )
  },
  {
    name: "a sheet that names its readers and modalities is a whole study",
    holds: (_, casting) =>
      (["reader", "modality"] as const).every((role) => casting.some(({named}) => named.includes(role)))
  }
];

export function areVersions(scene: Scene, casting: Casting): boolean {
  const {sheet, options} = scene;
  if (sheet.added !== 1 || sheet.tables[0].file || options.sheet !== undefined) return false;
  const sheets = casting.find(({isSheet}) => isSheet);
  if (!sheets) return !casting.some(({column}) => column) && areCopies(scene);
  return sheets.named.length === 0 && VERSION_RULES.some(({holds}) => holds(scene, casting));
}
