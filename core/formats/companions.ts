// The files that go with a data file: those the user added, and those that lie beside it under the usual names.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { Reading } from './reading.ts';
import { TextSource } from './text/source.ts';

export interface NameList {
  name: string;
  lines: string[];
}

export class Companions {
  /** The added files that no reader has claimed. These are sheets. */
  readonly added: string[];
  private readonly folder: string;
  private readonly reading: Reading;

  constructor(file: string, added: readonly string[], reading: Reading) {
    [this.folder, this.added, this.reading] = [path.dirname(file), [...added], reading];
  }

  source(file: string): TextSource {
    return new TextSource(file, new Reading(path.basename(file), { encoding: this.reading.options.encoding }));
  }

  beside(names: string[]): string | undefined {
    return names
      .flatMap((name) => [name, `${name}.gz`])
      .map((name) => path.join(this.folder, name))
      .find(existsSync);
  }

  private async claim(file: string | undefined): Promise<NameList | undefined> {
    if (file === undefined) return undefined;
    if (this.added.includes(file)) this.added.splice(this.added.indexOf(file), 1);
    const source = this.source(file);
    const lines = await source.lines();
    for (const note of source.reading.notes) this.reading.note(note);
    return { name: source.reading.name, lines };
  }

  /** The lines of the added file whose name matches, or else of a file beside the data. */
  lines(pattern: RegExp, names: string[]): Promise<NameList | undefined> {
    return this.claim(this.added.find((file) => pattern.test(path.basename(file))) ?? this.beside(names));
  }

  /** The lines of an added file that has one word on each. */
  async list(): Promise<NameList | undefined> {
    for (const file of this.added.filter((name) => !/\.xls\w?$/i.test(name))) {
      if ((await this.source(file).opening()).every((line) => !/[\s,;]/.test(line.trim()))) return this.claim(file);
    }
    return undefined;
  }
}
