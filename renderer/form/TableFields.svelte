<!-- The further tables of a method that takes several. -->
<script lang="ts">
  import type { DatasetSummary } from '../../core/api/dataset.ts';
  import { app } from '../state/app.svelte.ts';
  import Field from '../ui/Field.svelte';
  import { addTable, type Draft, removeTable, setTable } from './draft.ts';

  let { draft = $bindable(), dataset }: { draft: Draft; dataset: DatasetSummary } = $props();

  const { data } = $derived(draft.recipe);
  const [fewest, most] = $derived(draft.method.accepts.tables);
  const datasets = $derived(app.project?.datasets ?? []);
  const unused = $derived(datasets.filter(({ id }) => !data.some((table) => table.dataset === id)));

  function helpFor(id: number): string {
    if (data.filter((table) => table.dataset === id).length > 1)
      return unused.length > 0 ? 'Choose another dataset.' : 'Bring another dataset into the project with Add data.';
    return draft.method.linked
      ? 'Samples are matched by their IDs, in any order. Each table has its own preparation.'
      : 'Another dataset of this project. It gets the same preparation as the first.';
  }
</script>

{#each data.slice(1) as table, index (index)}
  <Field label="Table {index + 2}" help={helpFor(table.dataset)}>
    {#snippet children(tie)}
      <select {...tie} bind:value={() => table.dataset, (id) => setTable(draft, index + 1, id)}>
        {#each datasets as { id, name } (id)}<option value={id}>{name}</option>{/each}
      </select>
      {#if data.length > fewest}
        <button type="button" aria-label="Remove table {index + 2}" onclick={() => removeTable(draft, index + 1)}>
          Remove
        </button>
      {/if}
    {/snippet}
  </Field>
{/each}
{#if (draft.method.linked || dataset.kind === 'covariance') && data.length < most && unused.length > 0}
  <Field label="More tables" help="This method takes up to {most}.">
    {#snippet children({ 'aria-describedby': help })}
      <button type="button" aria-describedby={help} onclick={() => addTable(draft, datasets)}>Add a table</button>
    {/snippet}
  </Field>
{/if}
