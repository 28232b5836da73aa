<!-- What is picked. It stays at the foot of the window, wherever the page is scrolled to. -->
<script lang="ts">
  import type { Result } from '../../core/api/result.ts';
  import { counted } from '../../core/api/words.ts';
  import CopyButton from './CopyButton.svelte';
  import type { Selection } from './selection.svelte.ts';
  import VariablePanel from './VariablePanel.svelte';

  const MOST_NAMED = 30;

  const { analysis, result, selection }: { analysis: number; result: Result; selection: Selection } = $props();
  const { samples, variable } = $derived(selection);
  const count = $derived(`${counted(samples.size, 'sample')} selected`);
  let height = $state(0);

  function annotated() {
    const { columns, rows } = result.tables.samples ?? {
      columns: ['sample'],
      rows: [...samples].map((name) => [name]),
    };
    return { columns, rows: rows.filter(([name]) => samples.has(String(name))) };
  }

  /** So that the keyboard never moves to something that the dock covers. */
  function keepClear(dock: HTMLElement) {
    const main = dock.closest('main');
    main?.style.setProperty('scroll-padding-bottom', `${height + 24}px`);
    return () => main?.style.removeProperty('scroll-padding-bottom');
  }
</script>

<p class="spoken" role="status">
  {[variable && `${variable.name} is shown at the end of the page`, samples.size > 0 && count]
    .filter(Boolean)
    .join('. ')}
</p>
{#if variable || samples.size > 0}
  <div class="dock" bind:clientHeight={height} {@attach keepClear}>
    {#if variable}<VariablePanel {analysis} {result} {variable} {selection} />{/if}
    {#if samples.size > 0}
      <section class="row" aria-label="Selected samples">
        <strong>{count}</strong>
        <span class="quiet clip grow">{[...samples.values().take(MOST_NAMED)].join(', ')}</span>
        <CopyButton label="Copy the selected samples" table={annotated} />
        <button onclick={() => selection.pickSamples([])}>Clear</button>
      </section>
    {/if}
  </div>
{/if}

<style>
  .dock {
    position: sticky;
    bottom: var(--s2);
    z-index: 3;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius-l);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  section {
    padding: var(--s2) var(--s4);
  }
  section:not(:first-child) {
    border-top: 1px solid var(--line);
  }
  .spoken {
    position: fixed;
    clip-path: inset(50%);
  }
</style>
