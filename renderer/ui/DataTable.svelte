<!-- A table that draws only the rows in sight. Its owner sorts and filters them. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Cell, Table } from '../../core/api/result.ts';
  import { columnFormats } from '../../core/figures/display.ts';
  import Icon from './Icon.svelte';
  import { columnWidths, type Sorting } from './table-view.ts';

  const ROW_HEIGHT = 30;
  /** The headings take the place of one row. */
  const IN_SIGHT = 12;
  const SPARE = 6;

  interface Props {
    table: Table;
    /** Those to show, in their order. */
    rows: Cell[][];
    label: string;
    /** Said when there are none. */
    empty: string;
    sorting: Sorting | null;
    picking?: {
      several: boolean;
      isPicked(row: Cell[]): boolean;
      pick(rows: Cell[][], column: number, add: boolean): void;
    };
    oncopy(): void;
  }
  let { table, rows, label, empty, sorting = $bindable(), picking, oncopy }: Props = $props();

  const id = $props.id();
  let scroller = $state<HTMLElement>();
  let scrolled = $state(0);
  /** The row that the keyboard is on. */
  let current = $state(0);

  const formats = $derived(columnFormats(table));
  const widths = $derived(columnWidths(table, formats));
  const first = $derived(Math.max(0, Math.min(Math.floor(scrolled / ROW_HEIGHT), rows.length - IN_SIGHT) - SPARE));
  const drawn = $derived(rows.slice(first, first + IN_SIGHT + 2 * SPARE));

  /** Up, down, then as it came. */
  function sortBy(column: number) {
    if (sorting?.column !== column) sorting = { column, descending: false };
    else sorting = sorting.descending ? null : { column, descending: true };
    visit(0);
  }

  function visit(row: number) {
    current = row;
    if (!scroller) return;
    const inSight = Math.min(row, Math.max(row - IN_SIGHT + 1, scroller.scrollTop / ROW_HEIGHT));
    scrolled = scroller.scrollTop = inSight * ROW_HEIGHT;
  }

  // What is picked in a plot comes into sight here.
  const firstPicked = $derived(picking ? rows.find(picking.isPicked) : undefined);
  $effect(() => {
    const row = firstPicked;
    if (row && !scroller?.contains(document.activeElement)) untrack(() => visit(rows.indexOf(row)));
  });

  function pickRun(to: number) {
    picking?.pick(rows.slice(Math.min(current, to), Math.max(current, to) + 1), 0, true);
  }

  function click({ target, shiftKey, ctrlKey, metaKey }: MouseEvent) {
    const cell = (target as Element).closest<HTMLTableCellElement>('tbody [aria-rowindex] td');
    if (!cell) return;
    const row = Number(cell.parentElement?.ariaRowIndex) - 2;
    if (shiftKey && picking?.several) pickRun(row);
    else picking?.pick([rows[row]], cell.cellIndex, ctrlKey || metaKey);
    current = row;
  }

  function type(event: KeyboardEvent) {
    const { key, shiftKey, ctrlKey, metaKey } = event;
    if (event.target !== event.currentTarget || rows.length === 0) return;
    const moves = { ArrowDown: 1, ArrowUp: -1, PageDown: IN_SIGHT, PageUp: -IN_SIGHT, Home: -Infinity, End: Infinity };
    const by = (moves as Partial<Record<string, number>>)[key];
    const to = Math.max(0, Math.min(rows.length - 1, current + (by ?? 0)));
    if (by !== undefined) {
      if (shiftKey && picking?.several && to !== current) pickRun(to);
      visit(to);
    } else if (key === 'Enter' || key === ' ') picking?.pick([rows[to]], 0, true);
    else if (key === 'c' && (ctrlKey || metaKey) && getSelection()?.isCollapsed !== false) oncopy();
    else return;
    event.preventDefault();
  }
</script>

<div
  class="scroller"
  role="region"
  aria-label={label}
  style:--row="{ROW_HEIGHT}px"
  style:max-height="{(IN_SIGHT + 1.6) * ROW_HEIGHT}px"
  bind:this={scroller}
  onscroll={(event) => (scrolled = event.currentTarget.scrollTop)}
>
  <table
    role="grid"
    tabindex="0"
    aria-label={label}
    aria-readonly="true"
    aria-multiselectable={picking?.several}
    aria-rowcount={rows.length + 1}
    aria-activedescendant={current >= first && current < first + drawn.length ? `${id}-${current}` : undefined}
    class:picking
    style:min-width="{widths.reduce((sum, width) => sum + width, 0)}px"
    onclick={click}
    onkeydown={type}
    onmousedown={(event) => event.shiftKey && event.preventDefault()}
  >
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
        <tr
          id="{id}-{first + i}"
          class:current={first + i === current}
          aria-rowindex={first + i + 2}
          aria-selected={picking?.isPicked(row)}
        >
          {#each row as cell, j (j)}
            <td class="clip" class:zero={cell === 0} class:number={formats[j].numeric} title={cell?.toString()}>
              {formats[j].format(cell)}
            </td>
          {/each}
          <td class="filler" aria-hidden="true"></td>
        </tr>
      {/each}
      <tr aria-hidden="true" style:height="{(rows.length - first - drawn.length) * ROW_HEIGHT}px"></tr>
    </tbody>
  </table>
  {#if rows.length === 0}<p class="quiet">{empty}</p>{/if}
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
    z-index: 1;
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
  tbody tr[id]:hover {
    background: var(--raised);
  }
  .picking tr[id] {
    cursor: pointer;
  }
  tbody tr[id][aria-selected='true'] {
    background: var(--accent-soft);
  }
  tr[aria-selected='true'] td:first-child {
    box-shadow: inset 3px 0 var(--accent);
    font-weight: 600;
  }
  table:focus-visible {
    outline: none;
  }
  .scroller:has(table:focus-visible) {
    border-color: var(--accent);
  }
  table:focus-visible .current {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
  td.zero {
    color: var(--muted);
  }
  td.number {
    text-align: right;
    font-variant-numeric: tabular-nums;
  }
  p {
    padding: var(--s4);
  }
</style>
