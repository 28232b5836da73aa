<script lang="ts">
  import type { Cell, Result } from '../../core/api/result.ts';
  import { counted, formatCount } from '../../core/api/words.ts';
  import { shownTables } from '../../core/figures/display.ts';
  import CopyButton from '../result/CopyButton.svelte';
  import { annotated, subjectsIn } from '../result/rows.ts';
  import type { Selection } from '../result/selection.svelte.ts';
  import DataTable from '../ui/DataTable.svelte';
  import { matchingRows, sortedRows, type Sorting } from '../ui/table-view.ts';

  const { result, selection }: { result: Result; selection: Selection } = $props();
  const tables = $derived(shownTables(result));
  let chosen = $state(0);
  let search = $state('');
  let sorting = $state.raw<Sorting | null>(null);
  let narrow = $state(false);
  let copier = $state<CopyButton>();

  const table = $derived(tables.length > 0 ? annotated(tables[chosen], result.tables) : undefined);
  const subjectsOf = $derived(table && subjectsIn(table, 'links' in result.tables));
  const ofSamples = $derived(table?.columns[0] === 'sample');
  const anyPicked = $derived(!!subjectsOf && (ofSamples ? selection.samples.size > 0 : selection.variable !== null));
  const isPicked = (row: Cell[]) =>
    anyPicked && !!subjectsOf?.(row).some((each) => selection.hasSample(each) || selection.hasVariable(each));

  const sorted = $derived(sortedRows(table?.rows ?? [], sorting));
  const matching = $derived(matchingRows(sorted, search));
  const rows = $derived(narrow && anyPicked ? matching.filter(isPicked) : matching);

  function pick(picked: Cell[][], column: number, add: boolean) {
    const subjects = picked.flatMap((row) => subjectsOf?.(row) ?? []);
    if (ofSamples && picked.length > 1) return selection.pickSamples(subjects, true);
    const subject = picked.length === 1 ? (subjects.at(column) ?? subjects.at(0)) : undefined;
    if (subject) selection.toggle(subject, add);
  }
</script>

{#if table}
  {@const { columns, title } = table}
  <section class="card stack" aria-label="Tables">
    <div class="row" role="group" aria-label="Table to show">
      {#each tables as { name, title }, index (name)}
        <button
          class="pill"
          aria-pressed={index === chosen}
          onclick={() => ([chosen, search, sorting] = [index, '', null])}
        >
          {title}
        </button>
      {/each}
    </div>
    <div class="row tools">
      <p class="quiet grow">
        {table.caption}
      </p>
      <p class="quiet count" role="status">
        {rows.length < table.rows.length ? `${formatCount(rows.length)} of` : ''}
        {counted(table.rows.length, 'row')}
      </p>
      {#if anyPicked}<label class="row"><input type="checkbox" bind:checked={narrow} />Selected only</label>{/if}
      <input type="search" aria-label="Search the table" placeholder="Search" bind:value={search} />
      <CopyButton bind:this={copier} label="Copy the rows shown" table={() => ({ columns, rows })} />
    </div>
    {#key table}
      <DataTable
        {table}
        {rows}
        label={title}
        bind:sorting
        empty={table.rows.length === 0
          ? 'This table has no rows.'
          : search.trim()
            ? 'No row matches the search.'
            : 'Nothing that is selected is in this table.'}
        picking={subjectsOf ? { isPicked, pick, several: ofSamples } : undefined}
        oncopy={() => copier?.copy()}
      />
    {/key}
  </section>
{/if}

<style>
  [role='group'] {
    flex-wrap: wrap;
  }
  .pill {
    min-height: 28px;
    border-color: var(--line);
    border-radius: 14px;
    font-size: var(--text-s);
  }
  .pill[aria-pressed='true'] {
    border-color: var(--accent);
    background: var(--accent-soft);
    color: var(--accent);
  }
  .tools {
    gap: var(--s3);
  }
  .count,
  label {
    gap: var(--s1);
    font-size: var(--text-s);
    white-space: nowrap;
  }
</style>
