<!-- Looks at both ends of the table before the form opens: for outcomes among the variables, an axis, and raw values. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Catalogue } from '../../core/api/catalogue.ts';
  import type { DatasetSummary } from '../../core/api/dataset.ts';
  import { call } from '../host/index.ts';
  import type { FormStart } from '../state/app.svelte.ts';
  import Placeholder from '../ui/Placeholder.svelte';
  import AnalysisForm from './AnalysisForm.svelte';
  import { rawKind } from './raw-values.ts';
  import { codedColumns, type Studied } from './suit.ts';

  const ROWS = 500;
  const EDGE = 10;

  const { catalogue, dataset, start }: { catalogue: Catalogue; dataset: DatasetSummary; start: FormStart } = $props();

  async function study(): Promise<Studied> {
    const { id, kind, sparse, samples, variables, annotations } = dataset;
    if (kind !== 'samples') return dataset;
    const starts = variables > EDGE ? [0, Math.max(EDGE, variables - EDGE)] : [0];
    const windows = await Promise.all(
      starts.map((from) => call('datasetWindow', { dataset: id, samples: [0, ROWS], variables: [from, from + EDGE] })),
    );
    const raw = rawKind(dataset, windows);
    if (sparse) return { ...dataset, raw };
    return {
      ...dataset,
      raw,
      annotations: [...annotations, ...windows.flatMap((each) => codedColumns(each, samples))],
      axis: windows[0].axis,
      edges: windows.flatMap(({ variableNames }) => variableNames),
    };
  }
  // If the data cannot be read, Run will say why.
  const offered = untrack(study).catch(() => dataset);
</script>

{#await offered}<Placeholder icon="spinner" title="Looking at the data" />{:then columns}<AnalysisForm
    {catalogue}
    dataset={columns}
    {start}
  />{/await}
