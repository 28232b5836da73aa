<script lang="ts">
  import type { WorkbenchState } from '../../core/api/calls.ts';
  import type { ExampleDescription } from '../../core/api/catalogue.ts';
  import { app } from '../state/app.svelte.ts';
  import { commands } from '../state/commands.ts';
  import Icon from '../ui/Icon.svelte';
  import Examples from './Examples.svelte';
  import Projects from './Projects.svelte';

  const { examples, recent }: { examples: ExampleDescription[]; recent: WorkbenchState['recent'] } = $props();
</script>

<div class="start">
  <header>
    {#if app.project}
      <h1>Add data to {app.project.name}</h1>
      <p>The project's file is {app.project.path}</p>
    {:else}
      <h1>Find the few variables that matter</h1>
      <p>Open a table of genes, peaks or wavelengths, and see which of them answer your question, and how reliably.</p>
    {/if}
  </header>

  <div class="columns" class:single={app.project}>
    <div class="stack">
      <section class="drop stack" aria-label="Your own data">
        <h2>Your own data</h2>
        <p class="quiet">
          Drop files or a folder anywhere in this window: Excel, CSV, GEO, GCT, MaxQuant, 10x, spectra and more, with
          any sample sheets. They stay on this computer.
        </p>
        <div class="ways">
          <button class="primary" onclick={commands.openData}><Icon name="open" />Open a data file</button>
          <button onclick={commands.openFolder}><Icon name="folder" />Open a folder</button>
          <button onclick={() => (app.dialog = { kind: 'paste' })}>
            <Icon name="table" />Paste a table
          </button>
        </div>
      </section>
      {#if !app.project}<Projects {recent} />{/if}
    </div>
    <Examples {examples} />
  </div>
</div>

<style>
  .start {
    max-width: 1160px;
    margin: 0 auto;
    padding: var(--s5) var(--s5) var(--s4);
    container-type: inline-size;
  }
  h1 {
    font-size: var(--text-xxl);
  }
  header p {
    margin-top: var(--s1);
    color: var(--muted);
    font-size: var(--text-l);
  }
  .columns {
    display: grid;
    align-items: start;
    gap: var(--s4);
    margin-top: var(--s5);
    @container (width > 820px) {
      grid-template-columns: minmax(330px, 1fr) minmax(0, 2fr);
    }
  }
  .single {
    grid-template-columns: minmax(0, 1fr);
  }
  .single .ways {
    grid-template-columns: repeat(3, minmax(0, 200px));
  }
  .single .primary {
    --control: inherit;
    grid-column: auto;
  }
  .ways {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--s2);
    margin-top: var(--s2);
  }
  .columns > .stack {
    gap: var(--s4);
  }
  .drop {
    gap: var(--s2);
    padding: var(--s4);
    border: 1.5px dashed var(--accent);
    border-radius: var(--radius-l);
    background: var(--surface);
  }
  .primary {
    --control: 42px;
    grid-column: span 2;
  }
</style>
