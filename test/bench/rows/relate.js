import { fitOn, resultOf } from '../../support/analysis.js';
import { sharedData } from '../../support/data.js';
import { pearson } from '../../support/linked.js';
import { timed } from '../measure.js';

/** The peer tunes and tests on the same 25 permutations. Here each takes 25 of its own, so this job does twice the fits. */
async function sparseCca() {
  const files = ['liver_gene.csv.gz', 'liver_clinic.csv'];
  const liver = await Promise.all(files.map((file) => sharedData(file, { ignore: ['dose', 'hours'] })));
  const options = { params: { components: 1, shuffles: 25 }, validate: false, validation: { permutations: 25 } };
  const { seconds, value } = await timed(() => resultOf('scca', liver, options));
  const { model, applied } = fitOn('scca', liver, { params: { components: 1, boundShare: 0.1 } });
  const counts = model.axes.map(({ variables }) => variables.length).join(' and ');
  return {
    seconds,
    quality: `picks ${value.params.boundShare.toFixed(2)}; at 0.1/0.1, ${counts} nonzero, correlation ${pearson(...applied.scores).toFixed(4)}`,
    peerQuality: 'picks 0.1; 54 and 1 nonzero, correlation 0.9422',
  };
}

export const JOBS = [{ row: 10, title: 'scca, liver', peer: 'PMA', recorded: 9.8, target: 10, run: sparseCca }];
