import { parentPort } from 'node:worker_threads';
import { type Reply, toReply } from '../api/errors.ts';
import { type Call, withCrew } from '../numeric/crew.ts';
import { type JobArguments, type JobName, JOBS } from './jobs.ts';
import type { Request } from './loans.ts';

const jobs: { [Name in JobName]: (args: JobArguments<Name>) => unknown } = JOBS;

export default function work<Name extends JobName>(job: {
  name: Name;
  args: JobArguments<Name>;
  ticket: number;
}): Promise<Reply<unknown>> {
  const send = (call: Call): void => parentPort?.postMessage({ ticket: job.ticket, call } satisfies Request);
  return toReply(() => withCrew(send, () => jobs[job.name](job.args)));
}
