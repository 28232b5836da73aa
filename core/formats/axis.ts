import type { Dataset } from '../data/dataset.ts';
import { AXIS_NAME } from './names.ts';
import type { CellReader } from './table/cells.ts';
import { isMonotone } from './tally.ts';

const POSITION = /^(X|nm|wl|wn|ppm|mz|cm-1)?[ _]?([+-]?\d[\d.,]*(?:e[+-]?\d+)?)[ _]?(nm|ppm|cm-1|cm⁻¹)?$/i;
const UNITS: [RegExp, string][] = [
  [/^(nm|wl)$/i, 'Wavelength (nm)'],
  [/^(wn|cm.*)$/i, 'Wavenumber (1/cm)'],
  [/^ppm$/i, 'Chemical shift (ppm)'],
  [/^mz$/i, 'm/z'],
];

/** The positions that names such as 1801.264 or nm900 spell, if they run one way. `title` is the header above them. */
export function axisOf(names: string[], title: string, cells: CellReader): Dataset['axis'] {
  if (names.length < 3 || (title !== '' && !AXIS_NAME.test(title))) return null;
  const positions: number[] = [];
  let unit = '';
  for (const name of names) {
    const parts = POSITION.exec(name);
    if (!parts) return null;
    unit = parts[3] ?? parts[1] ?? '';
    positions.push(cells.decimal === 'comma' && !parts[2].includes(',') ? Number(parts[2]) : cells.number(parts[2]));
  }
  const label = title || UNITS.find(([pattern]) => pattern.test(unit))?.[1];
  // X1, X2, X3 only count the columns.
  const counting = positions[0] <= 1 && positions.every((position, k) => position === positions[0] + k);
  return isMonotone(positions) && (label || !counting) ? { label: label ?? 'Position', positions } : null;
}
