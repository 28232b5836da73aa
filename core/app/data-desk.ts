import type { CallArguments } from '../api/calls.ts';
import type { DataCallResults } from '../api/data-calls.ts';
import { InputError } from '../api/errors.ts';
import type { ImportReading } from '../api/import.ts';
import type { Dataset } from '../data/dataset.ts';
import { sharedDoubles } from '../data/stored-matrix.ts';
import type { Imported } from '../workers/jobs.ts';
import type { Bench, Handlers } from './desk.ts';
import { exclusionsOf } from './exclusions.ts';
import { FileGroups } from './file-groups.ts';

const PROGRESS_MILLISECONDS = 100;

function findVariable({ variableNames, variableAnnotations }: Dataset, text: string, after: number): number | null {
  const lists = [variableNames, ...variableAnnotations.map(({ values }) => values)];
  const wanted = text.toLowerCase();
  for (const fits of [(name: string) => name === wanted, (name: string) => name.includes(wanted)]) {
    for (let k = 1; k <= variableNames.length; k++) {
      const j = (Math.max(after, -1) + k) % variableNames.length;
      if (lists.some((list) => fits(list[j]?.toLowerCase() ?? ''))) return j;
    }
  }
  return null;
}

/** Answers the import screen and the dataset screen. A reading stays in memory until it is accepted. */
export class DataDesk {
  private readonly bench: Bench;
  private readonly files = new FileGroups();
  private pending: { ticket: string; stop: AbortController; imported: Imported | null } | null = null;
  private profiling = new AbortController();

  constructor(bench: Bench) {
    this.bench = bench;
  }

  readonly handlers: Handlers<keyof DataCallResults> = {
    groupFiles: async ({ files }) => {
      const { file, annotations } = await this.files.group([...new Set(files)].map((id) => this.bench.pathOf(id)));
      return { file: this.bench.grant(file), annotations: annotations.map((each) => this.bench.grant(each)) };
    },
    pasteData: async ({ text }) => this.bench.grant(await this.files.paste(text)),
    inspectData: (args) => this.inspect(args),
    acceptImport: async ({ ticket }) => {
      const imported = this.pending?.ticket === ticket && this.pending.imported;
      if (!imported) throw new InputError('That reading is no longer at hand. Open the file again.');
      const summary = await this.bench.add(imported);
      this.forget(ticket);
      return summary;
    },
    cancelImport: ({ ticket }) => this.forget(ticket),
    datasetProfile: ({ dataset: id, steps }) => {
      const project = this.bench.project();
      const [dataset, excluded] = [project.dataset(id), project.exclusions()[id] ?? []];
      if (steps.length === 0) return this.bench.pool().run('profile', { dataset, excluded, steps });
      this.profiling.abort();
      this.profiling = new AbortController();
      return this.bench.pool().run('profile', { dataset, excluded, steps }, this.profiling.signal);
    },
    findVariable: ({ dataset, text, after }) => findVariable(this.bench.project().dataset(dataset), text, after),
    excludeSamples: ({ dataset: id, ...unwanted }) => {
      const project = this.bench.project();
      const dataset = project.dataset(id);
      const added = exclusionsOf([dataset], unwanted);
      const all = new Set([...(project.exclusions()[id] ?? []), ...added].map(({ sample }) => sample));
      if (all.size === dataset.sampleNames.length) throw new InputError('That would leave no sample. Exclude fewer.');
      project.exclude(id, added);
      this.bench.announce();
      return null;
    },
    restoreSamples: ({ dataset, reason }) => {
      this.bench.project().restore(dataset, reason);
      this.bench.announce();
      return null;
    },
  };

  private forget(ticket: string | undefined): null {
    if (this.pending?.ticket !== ticket) return null;
    this.pending?.stop.abort();
    return (this.pending = null);
  }

  private async inspect({ ticket, file, annotations, options }: CallArguments<'inspectData'>): Promise<ImportReading> {
    const { bench } = this;
    const request = { file: bench.pathOf(file), annotations: annotations.map((id) => bench.pathOf(id)), options };
    this.forget(this.pending?.ticket);
    const [stop, gauge] = [new AbortController(), sharedDoubles(1)];
    this.pending = { ticket, stop, imported: null };
    const timer = setInterval(() => bench.emit({ type: 'reading', ticket, fraction: gauge[0] }), PROGRESS_MILLISECONDS);
    try {
      const { reading, imported } = await bench.pool().run('inspect', { ...request, gauge }, stop.signal);
      if (this.pending?.stop === stop) this.pending.imported = imported;
      return reading;
    } finally {
      clearInterval(timer);
    }
  }

  close(): Promise<void> {
    this.forget(this.pending?.ticket);
    this.profiling.abort();
    return this.files.cleanUp();
  }
}
