// Whether the samples of a plain table are its rows or its columns.
import { counted, formatCount, quoted } from '../../api/words.ts';
import { AXIS_NAME, CLASS_NAME, SAMPLE_ID_NAME, VARIABLE_ID_NAME } from '../names.ts';
import { type Reading, setting } from '../reading.ts';
import { bestKey, type Sheet } from '../sheets/sheet.ts';
import { share, spread } from '../tally.ts';

const VARIABLE_NAME =
  /^(ENS[A-Z]*[GTP]\d{6}|[NX][MRP]_\d{4}|ILMN_\d|AFFX-|A_\d\d_P\d|cg\d{8}|rs\d{3}|FBgn\d|WBGene\d|AT\dG\d{5}|Y[A-P][LR]\d{3}[WC]|HMDB\d|(hsa|mmu|rno)-(mi[rR]|let)|(OTU|ASV|[Gg]ene|[Pp]robe|[Pp]eak|[Ff]eature|[Pp]rotein|[Mm]etabolite|[Vv]ar(iable)?)[ ._-]?\d|M\d+T\d+$|[OPQ]\d[A-Z][A-Z\d]{2}\d$)|_at$|^[\d.]+(__|\/|@)[\d.]+$/;
/** Large gene families and household genes, which any list of symbols holds some of. */
const GENE_SYMBOL =
  /^(ZNF\d+|ZFP\d+|SLC\d+A\d+|RP[LS]\d+|TMEM\d+|C\d+orf\d+|FAM\d+[A-Z]|CCDC\d+|CYP\d+[A-Z]\d+|COL\d+A\d|ABC[A-G]\d+|ADAM(TS)?\d+|LINC\d+|CXCL\d+|NDUF[ABSV]\d+|GAPDH|ACTB|TP53|BRCA[12]|EGFR|MYC|KRAS|PTEN|A1BG|A2M|TSPAN\d+)$/i;
const SAMPLE_NAME =
  /^(GSM\d|[SED]RR\d|TCGA-|GTEX-|[ACGT]{12})|^(s|sample|patient|subject|mouse|ctrl|control|treated|treat|case|wt|ko|qc|tumou?r|normal)[ ._-]?\d+$|rep(licate)?[ ._-]?\d+$|\.(bam|cel|mzx?ml)\b/i;

export interface OrientationClues {
  /** The header of the ID column. */
  corner: string;
  /** Null without an ID column. */
  rowNames: string[] | null;
  /** Of the columns with numbers. */
  columnNames: string[];
  /** The name of a row of labels, if there is one. */
  labelRow: string | null;
  /** Some text column has a few repeated values. */
  hasClassColumn: boolean;
  sheets: Sheet[];
}

function nameSign(names: string[]): 'variables' | 'samples' | null {
  const some = spread(names);
  if (share(some, (name) => SAMPLE_NAME.test(name)) > 0.7) return 'samples';
  const symbols = some.filter((name) => GENE_SYMBOL.test(name)).length;
  return share(some, (name) => VARIABLE_NAME.test(name)) > 0.5 || symbols >= Math.max(2, some.length / 50)
    ? 'variables'
    : null;
}

/** What the sheets say that these names are. */
function sheetSign(names: string[], sheets: Sheet[], labels: string[]): 'variables' | 'samples' | null {
  for (const sheet of sheets) {
    const { key, matches } = bestKey(sheet, names);
    if (2 * matches <= Math.min(names.length, sheet.lines.length)) continue;
    const header = sheet.columns[key].name;
    if (VARIABLE_ID_NAME.test(header)) return 'variables';
    if (SAMPLE_ID_NAME.test(header) || sheet.columns.some(({ name }) => labels.includes(name))) return 'samples';
  }
  return null;
}

/** Why the samples are columns; false if they are rows; null if nothing shows it. */
function reasonForColumns(clues: OrientationClues, labels: string[]): string | false | null {
  const { corner, rowNames, columnNames, sheets } = clues;
  if (!rowNames) return false;
  const [rowSheet, columnSheet] = [rowNames, columnNames].map((names) => sheetSign(names, sheets, labels));
  if (rowSheet === 'samples') return false;
  if (columnSheet === 'samples') return 'a sheet names them';
  if (columnSheet === 'variables') return false;
  const [rows, columns] = [nameSign(rowNames), nameSign(columnNames)];
  if (rows === 'samples' || (columns === 'variables' && rows !== 'variables')) return false;
  if (rowSheet === 'variables' || (rows === 'variables' && columns !== 'variables'))
    return `the rows have names such as ${quoted(rowNames[0])}`;
  if (labels.some((name) => columnNames.includes(name))) return false;
  if (VARIABLE_ID_NAME.test(corner) || AXIS_NAME.test(corner)) return `the rows are named by ${quoted(corner)}`;
  if (clues.hasClassColumn) return false;
  if (columns === 'samples') return `the columns have names such as ${quoted(columnNames[0])}`;
  if (SAMPLE_ID_NAME.test(corner)) return false;
  const serial = new Set(spread(rowNames).map((name) => name.replace(/\d+/g, ''))).size <= 20;
  const tall = rowNames.length >= 100 && rowNames.length > 5 * columnNames.length;
  const replicates = columnNames.length > 3 && share(columnNames, (name) => /\D[ ._-]\d$/.test(name)) === 1;
  return tall && (!serial || (replicates && rowNames.length >= 1000)) ? null : false;
}

export function findOrientation(clues: OrientationClues, reading: Reading): 'rows' | 'columns' {
  const { samples, labels = [] } = reading.options;
  if (samples) return reading.settle('samples', samples);
  const { labelRow } = clues;
  if (labelRow !== null && (CLASS_NAME.test(labelRow) || labels.includes(labelRow)))
    return reading.settle('samples', 'columns');
  const reason = labelRow === null ? reasonForColumns(clues, labels) : `the row ${quoted(labelRow)} holds classes`;
  if (reason === null) {
    const [rows, columns] = [clues.rowNames ?? [], clues.columnNames];
    const inRows = `${counted(rows.length, 'sample')} such as ${quoted(rows[0])}`;
    const inColumns = `${formatCount(columns.length)} such as ${quoted(columns[0] ?? '')}`;
    const doubt = `the table could hold ${inRows} in its rows, or ${inColumns} in its columns.`;
    throw reading.ask('samples', doubt, [
      ['rows', `Rows: ${inRows}`],
      ['columns', `Columns: ${inColumns}`],
    ]);
  }
  if (reason)
    reading.note(
      `The samples are taken to be the columns, because ${reason}. If not, set ${setting('samples', 'rows')}.`,
    );
  return reading.settle('samples', reason ? 'columns' : 'rows');
}
