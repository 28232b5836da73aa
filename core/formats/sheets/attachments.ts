import path from 'node:path';
import type { Dataset } from '../../data/dataset.ts';
import type { Companions } from '../companions.ts';
import type { Reading } from '../reading.ts';
import { firstChunk } from '../text/bytes.ts';
import { looksLikeCls, readCls } from './cls.ts';
import { addAnnotation, joinSheet } from './join.ts';
import { readSheets, type Sheet } from './sheet.ts';

/** The files of labels that go with a dataset. Each is read once. */
export class Attachments {
  private readonly file: string;
  private readonly companions: Companions;
  private readonly reading: Reading;
  private sorted?: { classFiles: string[]; sheetFiles: Sheet[][] };

  constructor(file: string, companions: Companions, reading: Reading) {
    [this.file, this.companions, this.reading] = [file, companions, reading];
  }

  private async read() {
    if (this.sorted) return this.sorted;
    const { companions, reading } = this;
    const [classFiles, sheetFiles] = [[] as string[], [] as Sheet[][]];
    for (const file of companions.added) {
      const taken = path.resolve(file) === path.resolve(this.file) ? reading.worksheet : null;
      if (looksLikeCls(await firstChunk(file, companions.source(file).reading), file)) classFiles.push(file);
      else sheetFiles.push(await readSheets(file, reading.options, taken));
    }
    return (this.sorted = { classFiles, sheetFiles });
  }

  async sheets(): Promise<Sheet[]> {
    return (await this.read()).sheetFiles.flat();
  }

  async joinTo(dataset: Dataset): Promise<void> {
    const { companions, reading } = this;
    const { classFiles, sheetFiles } = await this.read();
    const stem = reading.name.replace(/\.\w+(\.gz)?$/, '');
    const beside =
      classFiles.length === 0 && dataset.format === 'gct' && companions.beside([`${stem}.cls`, `${stem}.CLS`]);
    if (beside) reading.note(`The classes come from ${path.basename(beside)}, in the order of the samples.`);
    for (const file of beside ? [beside] : classFiles) {
      for (const annotation of await readCls(companions.source(file), dataset.matrix.rows, reading)) {
        addAnnotation(dataset.sampleAnnotations, annotation, path.basename(file), reading);
      }
    }
    for (const candidates of sheetFiles) joinSheet(dataset, candidates, reading);
  }
}
