// What a worker can be asked to do. Each job loads its code when it is first needed.
import type { DatasetDescription, ImportOptions } from '../api/dataset.ts';
import type { ImportReading } from '../api/import.ts';
import { checksumOf } from '../data/checksum.ts';
import type { Dataset } from '../data/dataset.ts';
import { describeDataset } from '../data/describe.ts';
import { methodById } from '../methods/registry.ts';
import { assist, type Call } from '../numeric/crew.ts';
import type { TaskArguments, TaskName } from '../validate/task-types.ts';
import { inlineExecutor } from '../validate/tasks.ts';
import { EXPLORE_JOBS } from './explore-jobs.ts';
import { EXPORT_JOBS } from './export-jobs.ts';
import { type Parcel, unpack } from './parcel.ts';

export interface ReadRequest {
  file: string;
  options: ImportOptions;
  /** Sheets to join by ID. */
  annotations: string[];
  /** In place of the file's name. */
  name?: string;
  /** Ignored columns that this file need not have. */
  mayLack?: string[];
}

export interface Imported {
  dataset: Dataset;
  description: DatasetDescription;
  checksum: string;
}

export const JOBS = {
  task(job: { parcel: Parcel; name: TaskName; args: TaskArguments<TaskName>; gauge?: Float64Array }): unknown {
    const problem = unpack(job.parcel);
    return inlineExecutor(methodById(problem.recipe.method), problem)(job.name, job.args, job.gauge);
  },
  assist: ({ call, seat }: { call: Call; seat: Int32Array }): number => assist(call, seat),
  async read({ file, options, mayLack = [], ...extras }: ReadRequest): Promise<Imported & { lacking?: string[] }> {
    const { readDataset } = await import('../formats/index.ts');
    const lacking: string[] = [];
    const excuse = (name: string): boolean => mayLack.includes(name) && lacking.push(name) > 0;
    const dataset = await readDataset(file, options, { ...extras, excuse });
    const imported = { dataset, description: describeDataset(dataset), checksum: checksumOf(dataset) };
    return lacking.length > 0 ? { ...imported, lacking } : imported;
  },
  /** `gauge` is shared, and shows how much has been read. */
  async inspect({
    file,
    options,
    gauge,
    ...extras
  }: ReadRequest & { gauge: Float64Array }): Promise<{ reading: ImportReading; imported: Imported | null }> {
    const { inspectFile } = await import('../formats/index.ts');
    const { dataset, reading } = await inspectFile(file, options, { ...extras, progress: (done) => (gauge[0] = done) });
    const { description } = reading;
    return { reading, imported: dataset && description && { dataset, description, checksum: checksumOf(dataset) } };
  },
  ...EXPLORE_JOBS,
  ...EXPORT_JOBS,
};

export type JobName = keyof typeof JOBS;
export type JobArguments<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
