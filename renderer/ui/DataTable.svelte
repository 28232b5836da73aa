<!-- A table that sorts, and draws only the rows in sight. -->
<script lang="ts">
  import type { Table } from '../../core/api/result.ts';
  import { columnFormats } from '../../core/figures/display.ts';
  import Icon from './Icon.svelte';
  import { columnWidths, matchingRows, sortedRows, type Sorting } from './table-view.ts';

  const ROW_HEIGHT = 30;
  const IN_SIGHT = 13;
  const SPARE = 10;

  const { table, label, search = '' }: { table: Table; label: string; search?: string } = $props();
  let sorting = $state.raw<Sorting | null>(null);
  let scrolled = $state(0);

  const formats = $derived(columnFormats(table));
  const widths = $derived(columnWidths(table, formats));
  const sorted = $derived(sortedRows(table.rows, sorting));
  const rows = $derived(matchingRows(sorted, search));
  const first = $derived(Math.max(0, Math.min(Math.floor(scrolled / ROW_HEIGHT), rows.length - IN_SIGHT) - SPARE));
  const drawn = $derived(rows.slice(first, first + IN_SIGHT + 2 * SPARE));

  /** Up, down, then as it came. */
  function sortBy(column: number) {
    if (sorting?.column !== column) sorting = { column, descending: false };
    else sorting = sorting.descending ? null : { column, descending: true };
  }
</script>

<div
  class="scroller"
  role="region"
  aria-label={label}
  style:--row="{ROW_HEIGHT}px"
  style:max-height="{(IN_SIGHT + 0.5) * ROW_HEIGHT}px"
  onscroll={(event) => (scrolled = event.currentTarget.scrollTop)}
>
  <table aria-rowcount={rows.length + 1} style:min-width="{widths.reduce((sum, width) => sum + width, 0)}px">
    <thead>
      <tr>
        {#each table.columns as column, j (j)}
          {@const order = sorting?.column !== j ? undefined : sorting.descending ? 'descending' : 'ascending'}
          <th class:number={formats[j].numeric} style:width="{widths[j]}px" aria-sort={order}>
            <button title={column} onclick={() => sortBy(j)}>
              <span class="clip">{column}</span>
              {#if order}<Icon name={order === 'ascending' ? 'up' : 'down'} size={14} />{/if}
            </button>
          </th>
        {/each}
        <td class="filler" aria-hidden="true"></td>
      </tr>
    </thead>
    <tbody>
      <tr aria-hidden="true" style:height="{first * ROW_HEIGHT}px"></tr>
      {#each drawn as row, i (first + i)}
        <tr aria-rowindex={first + i + 2}>
          {#each row as cell, j (j)}
            <td class="clip" class:number={formats[j].numeric} title={cell?.toString()}>{formats[j].format(cell)}</td>
          {/each}
          <td class="filler" aria-hidden="true"></td>
        </tr>
      {/each}
      <tr aria-hidden="true" style:height="{(rows.length - first - drawn.length) * ROW_HEIGHT}px"></tr>
    </tbody>
  </table>
  {#if rows.length === 0}<p class="quiet">{search ? 'No row matches the search.' : 'This table has no rows.'}</p>{/if}
</div>

<style>
  .scroller {
    overflow: auto;
    overflow-anchor: none;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  table {
    width: 100%;
    border-spacing: 0;
    table-layout: fixed;
    font-size: var(--text-s);
  }
  thead {
    position: sticky;
    top: 0;
    background: var(--raised);
  }
  th,
  td.filler {
    padding: 0;
  }
  th button {
    justify-content: start;
    gap: var(--s1);
    width: 100%;
    min-height: var(--row);
    border: 0;
    background: none;
    outline-offset: -2px;
  }
  th.number button {
    flex-direction: row-reverse;
    justify-content: flex-start;
  }
  tbody td {
    height: var(--row);
    padding: 0 var(--s3);
    border-top: 1px solid var(--line);
  }
  tbody tr:hover {
    background: var(--accent-soft);
  }
  td.number {
    text-align: right;
    font-variant-numeric: tabular-nums;
  }
  p {
    padding: var(--s4);
  }
</style>
