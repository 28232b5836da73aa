import { type Reply, toReply } from '../api/errors.ts';
import { type JobArguments, type JobName, JOBS } from './jobs.ts';

const jobs: { [Name in JobName]: (args: JobArguments<Name>) => unknown } = JOBS;

export default function work<Name extends JobName>(job: {
  name: Name;
  args: JobArguments<Name>;
}): Promise<Reply<unknown>> {
  return toReply(() => jobs[job.name](job.args));
}
