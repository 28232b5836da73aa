import type { FileHandle, ReadingEvent } from '../../core/api/data-calls.ts';
import type { ImportOptions } from '../../core/api/dataset.ts';
import type { ImportReading } from '../../core/api/import.ts';
import { listed } from '../../core/api/words.ts';
import type { Offered } from '../host/host.ts';
import { call } from '../host/index.ts';
import { freshKey } from '../host/keys.ts';
import { messageOf } from '../state/messages.ts';

/** A data file, the files that go with it, and what the user said about them. */
export interface Source {
  file: FileHandle;
  annotations: FileHandle[];
  options: ImportOptions;
}

/** One visit to the import screen. Each change reads the file again, and stops the reading before it. */
export class ImportSession<Back = unknown> {
  /** Where Cancel leads. */
  readonly back: Back;
  source = $state.raw<Source>();
  /** It stays on show while the next is under way. */
  reading = $state.raw<ImportReading>();
  /** What stopped the reader from even starting. */
  failure = $state<string>();
  work = $state.raw<{ doing: string; fraction: number } | null>(null);
  /** The sources before each change, for Undo. */
  earlier = $state.raw<Source[]>([]);
  ticket = '';
  private readonly names: string[];
  private stop = new AbortController();

  constructor(from: Offered | Source, back: Back) {
    this.back = back;
    this.names = 'file' in from ? [] : from.names;
    if ('file' in from) this.read(from);
    else
      void this.run(from, async (files) => ({
        ...(await call('groupFiles', { files: files.map(({ id }) => id) })),
        options: {},
      }));
  }

  get name(): string {
    return this.source?.file.name ?? listed(this.names, 2);
  }

  get ready(): boolean {
    return !this.work && !this.failure && this.reading?.problem === null;
  }

  change(changes: Partial<Source>): void {
    if (!this.source) return;
    this.earlier = [...this.earlier, this.source];
    this.read({ ...this.source, ...changes });
  }

  set(options: ImportOptions): void {
    this.change({ options: { ...this.source?.options, ...options } });
  }

  undo(): void {
    const last = this.earlier.at(-1);
    this.earlier = this.earlier.slice(0, -1);
    if (last) this.read(last);
  }

  attach(offered: Offered): void {
    const { source } = this;
    if (!source || offered.names.length === 0) return;
    this.earlier = [...this.earlier, source];
    // A corrected sheet takes the place of its namesake.
    const kept = source.annotations.filter(({ name }) => !offered.names.includes(name));
    void this.run(offered, (files) => ({ ...source, annotations: [...kept, ...files] }));
  }

  advance({ ticket, fraction }: ReadingEvent): void {
    if (ticket === this.ticket && this.work) this.work = { doing: 'Reading', fraction };
  }

  close(): void {
    this.stop.abort();
    // If Loadstone has stopped, there is nothing left to cancel.
    call('cancelImport', { ticket: this.ticket }).catch(() => null);
  }

  private read(source: Source): void {
    this.source = source;
    void this.run(null, () => source);
  }

  private async run(
    offered: Offered | null,
    sourceOf: (files: FileHandle[]) => Source | Promise<Source>,
  ): Promise<void> {
    this.stop.abort();
    const { signal } = (this.stop = new AbortController());
    const ticket = (this.ticket = freshKey());
    const show = (doing: string, fraction: number) => signal.aborted || (this.work = { doing, fraction });
    this.failure = undefined;
    show('Reading', 0);
    try {
      const source = await sourceOf((await offered?.handOver(signal, (fraction) => show('Copying', fraction))) ?? []);
      if (signal.aborted) return;
      this.source = source;
      show('Reading', 0);
      const [file, annotations] = [source.file.id, source.annotations.map(({ id }) => id)];
      const reading = await call('inspectData', { ticket, file, annotations, options: source.options });
      if (!signal.aborted) this.reading = reading;
    } catch (error) {
      if (!signal.aborted) this.failure = messageOf(error);
    } finally {
      if (!signal.aborted) this.work = null;
    }
  }
}
