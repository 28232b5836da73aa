<!-- The top left corner of the file as it was written, with the role of each column above it. -->
<script lang="ts">
  import type { ImportOptions } from '../../core/api/dataset.ts';
  import { type ColumnRole, type ImportColumn, type ImportReading, withRole } from '../../core/api/import.ts';

  const {
    reading,
    options,
    onchange,
  }: { reading: ImportReading; options: ImportOptions; onchange: (options: ImportOptions) => void } = $props();

  const turned = $derived(reading.guesses.some(({ setting, value }) => setting === 'samples' && value === 'columns'));
  const roles: Record<ColumnRole, string> = $derived({
    id: turned ? 'Variable ID' : 'Sample ID',
    label: turned ? 'Annotation' : 'Label',
    data: turned ? 'Sample' : 'Variable',
    ignore: 'Ignore',
  });
  const width = $derived(Math.max(...reading.preview.map(({ cells }) => cells.length)));
  const columns = $derived(Array.from({ length: width }, (_, j) => reading.columns.find(({ index }) => index === j)));
  const further = $derived(
    reading.columns.filter(({ index, role, flagged }) => index >= width && (role !== 'data' || flagged)),
  );
</script>

{#snippet picker(column: ImportColumn)}
  <select
    aria-label="Role of {column.name || `column ${column.index + 1}`}"
    class={column.role}
    class:flagged={column.flagged}
    bind:value={() => column.role, (role) => onchange(withRole(options, column, role))}
  >
    {#each Object.entries(roles) as [role, label] (role)}<option value={role}>{label}</option>{/each}
  </select>
{/snippet}

<section class="card stack">
  <div class="row">
    <h2 class="grow">The file</h2>
    <span class="quiet">Its first lines and columns, as written</span>
  </div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
  <div class="scroller" role="region" aria-label="The file" tabindex="0">
    <table>
      {#if reading.columns.length > 0}
        <thead>
          <tr>
            <td class="line"></td>
            {#each columns as column, j (j)}<td>
                {#if column}{@render picker(column)}{/if}
              </td>{/each}
          </tr>
        </thead>
      {/if}
      <tbody>
        {#each reading.preview as { line, kind, cells }, i (i)}
          <tr class={kind}>
            <td class="line">{line}</td>
            {#if kind === 'skipped'}
              <td colspan={width}><div class="clip">{cells.join('  ')}</div></td>
            {:else}
              {#each columns as column, j (j)}<td class={column?.role} title={cells[j]}>
                  <div class="clip">{cells[j]}</div>
                </td>{/each}
            {/if}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  {#if further.length > 0}
    <div class="further">
      <span class="quiet">Further right:</span>
      {#each further as column (column.index)}<span class="row">{column.name}{@render picker(column)}</span>{/each}
    </div>
  {/if}
</section>

<style>
  section {
    --control: 26px;
    font-size: var(--text-s);
  }
  .scroller {
    max-height: 284px;
    overflow: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    isolation: isolate;
  }
  table {
    min-width: 100%;
    border-spacing: 0;
    font-variant-numeric: tabular-nums;
  }
  td {
    padding: 3px var(--s3);
    border-bottom: 1px solid var(--line);
  }
  td div {
    max-width: 180px;
    white-space: pre;
  }
  thead td {
    position: sticky;
    top: 0;
    padding: var(--s1);
    background: var(--raised);
  }
  thead select {
    width: 100%;
    min-width: max-content;
  }
  select {
    padding: 0 var(--s1);
  }
  .line {
    width: 1%;
    padding: 0 var(--s2);
    background: var(--raised);
    color: var(--muted);
    text-align: right;
    white-space: nowrap;
  }
  .header td:not(.line) {
    font-weight: 600;
  }
  .id,
  .label {
    background: var(--accent-soft);
  }
  .flagged {
    border-color: var(--caution);
    background: var(--caution-soft);
  }
  .skipped div,
  .ignore div {
    color: var(--muted);
    text-decoration: line-through;
  }
  .skipped div {
    width: 0;
    min-width: 100%;
  }
  .further {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    max-height: 100px;
    overflow-y: auto;
    gap: var(--s2) var(--s4);
  }
</style>
