import { counted, listed, quoted } from '../api/words.ts';
import type { Reading } from './reading.ts';

// Headers that say what a column holds.
export const SAMPLE_ID_NAME =
  /^(samples?|patient|subject|case|cell|mouse|animal|participant|specimen|barcode|run)([ ._-]?(id|name|no\.?|number))?$/i;
export const ID_NAME =
  /^#? ?(unnamed: 0|row[ ._]?names?|index|#|samples?|patient|subject|participant|(sample|patient|subject|case|cell|mouse|animal|participant|specimen|record|row)?[ ._-]?(id|names?|no\.?|number))$/i;
export const VARIABLE_ID_NAME =
  /^#? ?(id_ref|(hgnc[ ._]|hugo[ ._])?symbol|(ensembl[ ._]|entrez[ ._]?)?(gene|probe([ ._]?set)?|transcript|feature|protein|peptide|metabolite|lipid|peak|otu|asv|taxon|variable|analyte|mirna)s?([ ._-]?(ids?|names?|symbol))?)$/i;
export const AXIS_NAME =
  /^(wave[ ._]?(length|number)s?|raman[ ._]?shift|chemical[ ._]?shift|ppm|nm|cm-1|1\/cm|m\/?z)( ?[[(/_].*)?$/i;
export const CLASS_NAME =
  /^(class|label|group|condition|phenotype|treatment|outcome|target|diagnosis|batch|sex|gender)s?$/i;

export const numbered = (count: number): string[] => Array.from({ length: count }, (_, k) => String(k + 1));

/** Names stay verbatim, except that a repeat becomes "name (2)" and a blank one "variable 7". */
export function distinctNames(names: string[], what: string, reading: Reading): string[] {
  const taken = new Set(names);
  if (taken.size === names.length && !taken.has('')) return names;
  const copies = new Map<string, number>();
  const [repeated, blank] = [new Set<string>(), [] as string[]];
  const distinct = names.map((name, k) => {
    const stem = name || `${what} ${k + 1}`;
    let copy = copies.get(stem) ?? 0;
    if (name !== '' && copy === 0) {
      copies.set(name, 1);
      return name;
    }
    let fresh = stem;
    while (taken.has(fresh)) fresh = `${stem} (${(copy = Math.max(copy, 1) + 1)})`;
    taken.add(fresh);
    if (name === '') blank.push(fresh);
    else {
      copies.set(name, copy);
      repeated.add(name);
    }
    return fresh;
  });
  if (repeated.size > 0) {
    const which = listed([...repeated].map(quoted), 3);
    reading.note(`Repeated ${what} names are told apart by (2), (3) and so on: ${which}.`);
  }
  if (blank.length > 0)
    reading.note(`${counted(blank.length, what)} had no name, now ${listed(blank.map(quoted), 3)}.`);
  return distinct;
}
