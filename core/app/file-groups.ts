// Files that are chosen together, and text that is pasted.
import { copyFile, mkdir, mkdtemp, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { PASTED_NAME } from '../api/data-calls.ts';
import { InputError } from '../api/errors.ts';

const MATRIX = /\.(mtx|gct)(\.gz)?$|docword|series_matrix/i;
const COMPANION = /\.cls$|(barcodes|features|genes)\.tsv|vocab/i;
const SHEET = /meta(?!bol)|annot|pheno|label|design|sheet|clinical|coldata|^(samples?|classes|groups)\.|_genes\./i;
/** So many files of one kind are spectra, one for each sample. */
const FEWEST_SPECTRA = 4;

const named = (pattern: RegExp, file: string): boolean => pattern.test(path.basename(file));

/** Readers take a path, so what has none gets one in a temporary folder. */
export class FileGroups {
  private readonly folders: string[] = [];

  private async place(name: string): Promise<string> {
    const folder = await mkdtemp(path.join(tmpdir(), 'loadstone-import-'));
    this.folders.push(folder);
    return path.join(folder, name);
  }

  async paste(text: string): Promise<string> {
    const file = await this.place(PASTED_NAME);
    await writeFile(file, text);
    return file;
  }

  /** Where names do not tell, the largest is the data. The import screen shows the choice, and can change it. */
  async group(files: string[]): Promise<{ file: string; annotations: string[] }> {
    const rank = (file: string): number =>
      named(MATRIX, file) ? 3 : named(COMPANION, file) ? 0 : named(SHEET, file) ? 1 : 2;
    const entries = await Promise.all(
      // The reader will say what is wrong with a file that cannot be opened.
      files.map(async (file) => ({ file, rank: rank(file), info: await stat(file).catch(() => null) })),
    );
    const folders = entries.filter(({ info }) => info?.isDirectory());
    if (folders.length > 1) {
      throw new InputError(
        'Open one folder at a time. For classes of spectra, open the folder that holds their folders.',
      );
    }
    entries.sort((a, b) => b.rank - a.rank || (b.info?.size ?? 0) - (a.info?.size ?? 0));
    const { file, rank: best } = folders[0] ?? entries[0];
    const alike = entries.filter((each) => each.rank === best).map((each) => each.file);
    const [spectra] = [...Map.groupBy(alike, (each) => path.extname(each)).values()].sort(
      (a, b) => b.length - a.length,
    );
    if (folders.length > 0 || best === 3 || spectra.length < FEWEST_SPECTRA) {
      return { file, annotations: files.filter((each) => each !== file) };
    }
    return { file: await this.gather(spectra), annotations: files.filter((each) => !spectra.includes(each)) };
  }

  private async gather(spectra: string[]): Promise<string> {
    if (new Set(spectra.map((file) => path.basename(file))).size < spectra.length) {
      throw new InputError('Some of these files have the same name. Open the folder that holds them instead.');
    }
    const folder = await this.place(`${spectra.length} spectra`);
    await mkdir(folder);
    for (const file of spectra) {
      await copyFile(file, path.join(folder, path.basename(file))).catch(() => {
        throw new InputError(`${path.basename(file)} could not be copied. Open the folder that holds it instead.`);
      });
    }
    return folder;
  }

  async cleanUp(): Promise<void> {
    await Promise.allSettled(this.folders.splice(0).map((folder) => rm(folder, { recursive: true, force: true })));
  }
}
