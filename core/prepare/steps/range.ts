import { InputError } from '../../api/errors.ts';
import { counted, formatNumber, quoted } from '../../api/words.ts';
import { keepColumns, select, selectionSchema } from '../columns.ts';
import { defineStep, keptColumns } from '../step.ts';

const end = { type: 'number', default: null, unset: 'No limit', advanced: false } as const;

/** Wavenumbers and chemical shifts are written from high to low, so two ends may come in either order. */
const limits = ({ from, to }: { from: number | null; to: number | null }): number[] =>
  from !== null && to !== null && from > to ? [to, from] : [from ?? -Infinity, to ?? Infinity];

export const axisRange = defineStep({
  id: 'range',
  title: 'Keep or cut a range',
  group: 'Spectra',
  summary: 'Keeps a part of the spectrum, or cuts one out, such as a water band.',
  params: {
    from: { ...end, label: 'From', help: 'The lower end, in the units of the axis. It is included.' },
    to: { ...end, label: 'To', help: 'The upper end. It is included.' },
    action: {
      type: 'choice',
      label: 'This range is',
      help: 'To cut several ranges, add the step again.',
      default: 'keep',
      choices: [
        { value: 'keep', label: 'Kept' },
        { value: 'drop', label: 'Cut out' },
      ],
      advanced: false,
    },
  },
  stateSchema: selectionSchema,
  apply: keepColumns,
  needs: keptColumns,
  learn(training, params) {
    const { axis, name } = training.labels;
    if (!axis) {
      throw new InputError(
        `The step range needs an axis, but the variables of ${quoted(name)} are not named by positions that run one ` +
          'way, such as 900, 902, 904. Rename them, or keep other columns as labels (--labels).',
      );
    }
    const [[low, high], { positions }] = [limits(params), axis];
    const inside = (position: number): boolean => position >= low && position <= high;
    const extent = `The axis runs from ${positions[0]} to ${positions[positions.length - 1]}.`;
    return select(
      training,
      (j) => inside(positions[training.variables[j]]) === (params.action === 'keep'),
      'range',
      extent,
    );
  },
  describe({ kept, width }, params) {
    const [low, high] = limits(params).map((limit, k) =>
      Number.isFinite(limit) ? formatNumber(limit, 8) : ['its lowest', 'its highest'][k],
    );
    const done = params.action === 'keep' ? 'kept' : 'cut out';
    return `The axis from ${low} to ${high} was ${done}, which left ${kept.length} of ${counted(width, 'variable')}.`;
  },
});
