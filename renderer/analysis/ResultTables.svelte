<script lang="ts">
  import type { Result } from '../../core/api/result.ts';
  import { counted } from '../../core/api/words.ts';
  import { shownTables } from '../../core/figures/display.ts';
  import DataTable from '../ui/DataTable.svelte';

  const { result }: { result: Result } = $props();
  const tables = $derived(shownTables(result));
  let chosen = $state(0);
  let search = $state('');
  const table = $derived(tables.at(chosen));
</script>

{#if table}
  <section class="card stack" aria-label="Tables">
    <div class="row" role="group" aria-label="Table to show">
      {#each tables as { name, title }, index (name)}
        <button aria-pressed={index === chosen} onclick={() => ([chosen, search] = [index, ''])}>{title}</button>
      {/each}
    </div>
    <div class="row">
      <p class="quiet grow">{table.caption} {counted(table.rows.length, 'row')}.</p>
      <input type="search" aria-label="Search the table" placeholder="Search" bind:value={search} />
    </div>
    {#key table}<DataTable {table} label={table.title} {search} />{/key}
  </section>
{/if}

<style>
  [role='group'] {
    flex-wrap: wrap;
  }
  button {
    min-height: 28px;
    border-color: var(--line);
    border-radius: 14px;
    font-size: var(--text-s);
  }
  button[aria-pressed='true'] {
    border-color: var(--accent);
    background: var(--accent-soft);
    color: var(--accent);
  }
</style>
