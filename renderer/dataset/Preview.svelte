<script lang="ts">
  import type { DatasetSummary } from '../../core/api/dataset.ts';
  import type { Table } from '../../core/api/result.ts';
  import { formatCount } from '../../core/api/words.ts';
  import { call } from '../host/index.ts';
  import { messageOf } from '../state/actions.ts';
  import DataTable from '../ui/DataTable.svelte';
  import Icon from '../ui/Icon.svelte';
  import Notice from '../ui/Notice.svelte';

  const ROWS = 500;
  const COLUMNS = 25;

  const { dataset }: { dataset: DatasetSummary } = $props();
  // The summary is a new object at every event; its id is not.
  const id = $derived(dataset.id);
  let from = $state(0);
  let table = $state.raw<Table>();
  let problem = $state<string>();
  const to = $derived(Math.min(from + COLUMNS, dataset.variables));

  $effect(() => {
    const asked = from;
    call('datasetWindow', { dataset: id, samples: [0, ROWS], variables: [from, to] }).then(
      ({ sampleNames, variableNames, annotations, values }) => {
        if (asked !== from) return;
        const corner = dataset.kind === 'samples' ? 'sample' : 'variable';
        table = {
          columns: [corner, ...annotations.map(({ name }) => name), ...variableNames],
          rows: sampleNames.map((name, i) => [name, ...annotations.map((each) => each.values[i]), ...values[i]]),
        };
      },
      (error) => (problem = messageOf(error)),
    );
  });
</script>

<section class="card stack">
  <div class="row">
    <h2 class="grow">Preview</h2>
    <span class="quiet">
      {table?.rows.length === ROWS ? `First ${ROWS} rows, variables` : 'Variables'}
      {formatCount(from + 1)} to {formatCount(to)} of {formatCount(dataset.variables)}
    </span>
    {#if dataset.variables > COLUMNS}
      <button class="plain" aria-label="Earlier variables" disabled={from === 0} onclick={() => (from -= COLUMNS)}>
        <Icon name="left" />
      </button>
      <button
        class="plain"
        aria-label="Later variables"
        disabled={to === dataset.variables}
        onclick={() => (from = to)}
      >
        <Icon name="right" />
      </button>
    {/if}
  </div>
  {#if problem}
    <Notice tone="danger" title="The data could not be shown" messages={[problem]} />
  {:else if table}
    {#key table}<DataTable {table} label="Preview" />{/key}
  {:else}
    <p class="quiet">Loading…</p>
  {/if}
</section>
