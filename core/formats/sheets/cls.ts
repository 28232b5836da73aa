// CLS, the class file of GSEA and GenePattern. It has no sample names, so it alone joins by position.
import { counted, listed, quoted } from '../../api/words.ts';
import type { Annotation } from '../../data/dataset.ts';
import { labelNumber } from '../../data/levels.ts';
import type { Reading } from '../reading.ts';
import { CellReader } from '../table/cells.ts';
import type { TextSource } from '../text/source.ts';

export function looksLikeCls(start: Buffer, name: string): boolean {
  return /\.cls(\.gz)?$/i.test(name) || /^\s*(\d+\s+\d+\s+1\s+#|#numeric\s)/.test(start.toString('latin1', 0, 100));
}

const words = (text: string) => text.replace(/^#/, '').trim().split(/\s+/);

function classesOf(lines: string[], file: Reading, reading: Reading): Annotation {
  const [samples, classes] = words(lines[0]).map(Number);
  if (lines.length < 3 || !lines[1].startsWith('#') || !Number.isInteger(samples) || !Number.isInteger(classes)) {
    throw file.error(
      'a CLS file has three lines: its counts (such as "48 2 1"), "#" with the class names, and the labels. Correct it.',
    );
  }
  const [names, labels] = [words(lines[1]), lines.slice(2).flatMap(words)];
  const met = [...new Set(labels)];
  file.checkCount(labels.length, samples, 'labels', 1);
  file.checkCount(names.length, classes, 'class names', 1);
  if (met.length > classes)
    throw file.error(
      `there are ${counted(classes, 'class', 'classes')}, but the labels are ${listed(met.map(quoted))}. Correct them.`,
      3,
    );
  if (met.every((label) => names.includes(label))) return { name: 'class', values: labels };
  // GSEA gives the names to the codes in order of appearance, GenePattern by their value. Only if both agree is it safe.
  const numeric = met.every((label) => /^\d+$/.test(label));
  if (numeric && met.every((label, k) => Number(label) - Number(met[0]) === k) && met.length === classes) {
    return { name: 'class', values: labels.map((label) => names[met.indexOf(label)]) };
  }
  reading.note(
    `The classes keep the codes of ${file.name}, which does not show which code is ${listed(names.map(quoted))}.`,
  );
  return { name: 'class', values: labels };
}

export async function readCls(source: TextSource, samples: number, reading: Reading): Promise<Annotation[]> {
  const lines = (await source.lines()).filter((line) => !line.startsWith('```'));
  const file = source.reading;
  const annotations: Annotation[] = [];
  if (lines[0] !== '#numeric') annotations.push(classesOf(lines.length > 0 ? lines : [''], file, reading));
  else {
    const cells = new CellReader('point', reading.options.missing);
    for (let k = 1; k < Math.max(2, lines.length); k += 2) {
      const texts = words(lines[k + 1] ?? '');
      const bad = texts.find((text) => !cells.isMissing(text) && Number.isNaN(labelNumber(text)));
      if (bad !== undefined) throw file.error(`${quoted(bad)} is not a number. Correct it.`, k + 2);
      annotations.push({ name: words(lines[k] ?? '').join(' '), values: cells.labels(texts) });
    }
  }
  const misfit = annotations.find(({ values }) => values.length !== samples);
  if (!misfit) return annotations;
  throw file.error(
    `there are ${counted(misfit.values.length, 'label')}, but ${reading.name} has ${counted(samples, 'sample')}. Correct the CLS file or move it away.`,
  );
}
