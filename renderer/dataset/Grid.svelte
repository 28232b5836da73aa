<!-- The values as they were read. Only the cells in view are fetched and drawn. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { SvelteSet } from 'svelte/reactivity';
  import type { Exclusion } from '../../core/api/data-calls.ts';
  import type { DatasetSummary } from '../../core/api/dataset.ts';
  import { formatNumber } from '../../core/api/words.ts';
  import { call } from '../host/index.ts';
  import { attempt } from '../state/actions.ts';
  import Notice from '../ui/Notice.svelte';
  import { TILE, Tiles } from './tiles.svelte.ts';
  import { extentOf, visible } from './viewport.ts';

  const [ROW, COLUMN, NAMES] = [28, 112, 180];

  const {
    dataset,
    excluded,
    selected,
  }: { dataset: DatasetSummary; excluded: Exclusion[]; selected: SvelteSet<string> } = $props();
  const { id, kind, annotations, samples, variables } = untrack(() => dataset);
  const [tiles, labels, height] = [new Tiles(id), annotations.length, kind === 'samples' ? samples : variables];

  let scroller = $state<HTMLElement>();
  let [top, left, clientWidth, clientHeight] = $state([0, 0, 0, 0]);
  const down = $derived({ count: height, size: ROW, heading: ROW, window: clientHeight });
  const across = $derived({ count: labels + variables, size: COLUMN, heading: NAMES, window: clientWidth });
  const { from: firstRow, to: endRow, offset: y } = $derived(visible(down, top));
  const { from: firstColumn, to: endColumn, offset: x } = $derived(visible(across, left));
  const rows = $derived(Array.from({ length: endRow - firstRow }, (_, k) => firstRow + k));
  /** Labels come before variable 0. */
  const columns = $derived(Array.from({ length: endColumn - firstColumn }, (_, k) => firstColumn + k - labels));
  const reasons = $derived(new Map(excluded.map(({ sample, reason }) => [sample, reason])));

  $effect(() => {
    const marks = (all: number[], size: number) => all.filter((each, k) => k === 0 || each % size === 0);
    const wanted = [
      marks(rows, TILE.rows),
      marks(
        columns.map((j) => Math.max(j, 0)),
        TILE.columns,
      ),
    ] as const;
    untrack(() => void tiles.want(...wanted));
  });

  const tileAt = (i: number, j: number) => tiles.at(i, Math.max(j, 0));
  const heading = (j: number) =>
    j < 0 ? annotations[labels + j].name : tileAt(firstRow, j)?.variableNames[j % TILE.columns];
  /** Undefined until it has arrived. */
  const cell = (i: number, j: number) =>
    j < 0
      ? tileAt(i, 0)?.annotations[labels + j].values[i % TILE.rows]
      : tileAt(i, j)?.values[i % TILE.rows][j % TILE.columns];

  let search = $state('');
  let found = $state<number | null>();

  function find(event: SubmitEvent) {
    event.preventDefault();
    if (search.trim() === '') return;
    void attempt('The search failed', null, async () => {
      found = await call('findVariable', { dataset: id, text: search.trim(), after: found ?? -1 });
      if (found !== null) scroller?.scrollTo({ left: ((labels + found - 1) * COLUMN) / extentOf(across).pace });
    });
  }
</script>

<section class="card stack">
  <form class="row" onsubmit={find}>
    <h2>Values</h2>
    <span class="quiet grow">As they were read.{kind === 'samples' ? ' Tick samples to exclude them.' : ''}</span>
    <span class="quiet" role="status">{found === null ? 'No variable matches.' : ''}</span>
    <input
      type="search"
      aria-label="Find a variable"
      placeholder="Find a variable"
      bind:value={search}
      oninput={() => (found = undefined)}
    />
  </form>
  {#if tiles.problem}<Notice tone="danger" title="The data could not be shown" messages={[tiles.problem]} />{/if}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
  <div
    class="scroller"
    role="region"
    aria-label="Preview"
    tabindex="0"
    bind:this={scroller}
    bind:clientWidth
    bind:clientHeight
    onscroll={({ currentTarget }) => ([top, left] = [currentTarget.scrollTop, currentTarget.scrollLeft])}
  >
    <div class="extent" style:width="{extentOf(across).length}px" style:height="{extentOf(down).length}px">
      <table
        aria-rowcount={height + 1}
        aria-colcount={labels + variables + 1}
        style:top="{y}px"
        style:left="{x}px"
        style:width="{NAMES + columns.length * COLUMN}px"
        style:--row="{ROW}px"
      >
        <thead>
          <tr>
            <th class="name" style:width="{NAMES}px">{kind === 'samples' ? 'sample' : 'variable'}</th>
            {#each columns as j (j)}
              <th class:label={j < 0} class:found={j === found} aria-colindex={labels + j + 2} title={heading(j)}>
                {heading(j)}
              </th>
            {/each}
          </tr>
        </thead>
        <tbody>
          {#each rows as i (i)}
            {@const name =
              (tileAt(i, columns[0]) ?? tileAt(i, endColumn - labels - 1))?.sampleNames[i % TILE.rows] ?? ''}
            <tr aria-rowindex={i + 2} class:excluded={reasons.has(name)} class:selected={selected.has(name)}>
              <td class="name" title={reasons.has(name) ? `${name} is excluded: ${reasons.get(name)}` : name}>
                <label class="row">
                  {#if kind === 'samples'}
                    <input
                      type="checkbox"
                      disabled={name === '' || reasons.has(name)}
                      bind:checked={() => selected.has(name), (on) => (on ? selected.add(name) : selected.delete(name))}
                    />
                  {/if}
                  <span>{name}</span>
                </label>
              </td>
              {#each columns as j (j)}
                {@const value = cell(i, j)}
                <td
                  class:label={j < 0}
                  class:missing={value === null}
                  class:found={j === found}
                  title={value?.toString()}
                >
                  {typeof value === 'number' ? formatNumber(value, 6) : value === null ? 'missing' : value}
                </td>
              {/each}
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
  </div>
</section>

<style>
  .scroller {
    max-height: 422px;
    overflow: auto;
    overflow-anchor: none;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    isolation: isolate;
  }
  .extent {
    position: relative;
    overflow: clip;
  }
  table {
    position: absolute;
    border-spacing: 0;
    table-layout: fixed;
    font-size: var(--text-s);
  }
  th,
  td {
    height: var(--row);
    padding: 0 var(--s2);
    border-bottom: 1px solid var(--line);
    background: var(--surface);
    text-align: right;
  }
  /* Unlike `hidden`, this makes no scrolling box of each cell. */
  th,
  td,
  td span {
    min-width: 0;
    overflow: clip;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  td:not(.name, .label) {
    font-variant-numeric: tabular-nums;
  }
  thead {
    position: sticky;
    z-index: 1;
    top: 0;
  }
  th {
    background: var(--raised);
  }
  .name {
    position: sticky;
    left: 0;
    border-right: 1px solid var(--line);
  }
  .name,
  .label {
    text-align: left;
  }
  td.label {
    color: var(--accent);
  }
  .found,
  .selected td {
    background: var(--accent-soft);
  }
  td.missing {
    background: var(--caution-soft);
    color: var(--caution);
  }
  .excluded td {
    color: var(--muted);
    text-decoration: line-through;
  }
</style>
