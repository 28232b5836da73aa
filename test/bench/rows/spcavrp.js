import { formatPercent } from '../../../core/api/words.ts';
import { projectedVariance } from '../../../core/methods/components/variance.ts';
import { methodById } from '../../../core/methods/registry.ts';
import { scope } from '../../../core/numeric/heap.ts';
import { fitterOf } from '../../../core/validate/choice.ts';
import { finalInput } from '../../../core/validate/final.ts';
import { problemOf } from '../../support/analysis.js';
import { sharedData } from '../../support/data.js';
import { timed } from '../measure.js';

async function randomProjections() {
  const [method, golub] = [methodById('spcavrp'), await sharedData('golub.csv.gz')];
  const problem = problemOf('spcavrp', golub, {
    params: { components: 1, nonzeros: 20, setSize: 20, rounds: 300, draws: 100 },
  });
  const { seconds, value } = await timed(() =>
    scope(() => {
      const { input } = finalInput(method, problem);
      const fit = fitterOf(method, input, problem.params);
      const share = (changes) =>
        projectedVariance(input.blocks[0].x, fit({ ...problem.params, ...changes }).model.axes)[0];
      return [true, false].map((polish) => [10, 20, 50].map((nonzeros) => share({ nonzeros, polish })));
    }),
  );
  const [polished, plain] = value.map((shares) => shares.map((share) => formatPercent(share, 3)).join('/'));
  return {
    seconds,
    quality: `variance ${polished} with polish, ${plain} without`,
    peerQuality: 'variance 1.281%/1.847%/2.816%',
  };
}

export const JOBS = [
  { row: 5, title: 'spcavrp, golub', peer: 'SPCAvRP', recorded: 5.4, target: 10, run: randomProjections },
];
