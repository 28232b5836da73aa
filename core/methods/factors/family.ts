import { counted, formatCount, formatPercent, listed } from '../../api/words.ts';
import { countSelected } from '../axes.ts';
import { VARIANCE_YARDSTICK, varianceFindings } from '../components/family.ts';
import { type Family, mergeFindings } from '../family.ts';
import { groupOfAxis, groupTable } from '../variable-groups.ts';
import { factorSchema } from './model.ts';

export const factorsFamily: Family = {
  description: {
    id: 'factors',
    question: 'Which variables belong together?',
    summary: 'Sorts the variables into groups, each of which follows one hidden factor.',
    recommended: 'ssfa',
  },
  yardstick: VARIANCE_YARDSTICK,
  describe({ model, input }) {
    const [block] = input.blocks;
    const { axes, trends, unexplained } = factorSchema.parse(model);
    const groups = axes.slice(trends);
    const sizes = groups.map(({ variables }) => variables.length);
    const variance = varianceFindings(block.x, axes);
    const { adjustedVariance, pcaVariance } = variance.metrics;
    const spread =
      sizes.length > 6 ? `${Math.min(...sizes)} to ${formatCount(Math.max(...sizes))}` : listed(sizes.map(formatCount));
    return mergeFindings(
      {
        summary: [
          `${trends > 0 ? `Beyond ${counted(trends, 'overall trend')}, ` : ''}` +
            `${counted(countSelected({ axes: groups }), 'variable falls', 'variables fall')} into ` +
            `${counted(groups.length, 'group')} of ${spread}.`,
          `Taken as ${counted(axes.length, 'component')}, the loadings explain ${formatPercent(adjustedVariance)} of ` +
            `the variance; ordinary PCA with as many reaches ${formatPercent(pcaVariance)}.`,
          'The groups are exploratory: with other samples, variables that load weakly may move.',
        ],
        headlines: [{ label: 'Groups', value: groups.length, format: 'count', detail: 'Each variable is in one' }],
        metrics: { groups: groups.length, unexplained },
        tables: { variableGroups: groupTable(groups.map(groupOfAxis), block) },
      },
      variance,
    );
  },
};
