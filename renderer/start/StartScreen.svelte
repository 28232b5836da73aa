<script lang="ts">
  import type { WorkbenchState } from '../../core/api/calls.ts';
  import type { ExampleDescription } from '../../core/api/catalogue.ts';
  import { openExample } from '../state/actions.ts';
  import { app } from '../state/app.svelte.ts';
  import { commands } from '../state/commands.ts';
  import Icon from '../ui/Icon.svelte';
  import Projects from './Projects.svelte';

  const { examples, recent }: { examples: ExampleDescription[]; recent: WorkbenchState['recent'] } = $props();
</script>

<div class="start">
  <header>
    {#if app.project}
      <h1>Add data to {app.project.name}</h1>
      <p>This project is saved as {app.project.path}</p>
    {:else}
      <h1>Find the few variables that matter</h1>
      <p>Open a table of genes, peaks or wavelengths, and see which of them answer your question, and how reliably.</p>
    {/if}
  </header>

  <div class="columns" class:single={app.project}>
    <div class="stack">
      <section class="drop stack">
        <div>
          <h2>Your own data</h2>
          <p class="quiet">
            Drop files or a folder anywhere in this window: Excel, CSV, GEO, GCT, MaxQuant, 10x, spectra and more, with
            any sample sheets. They stay on this computer.
          </p>
        </div>
        <div class="row">
          <button class="primary" onclick={commands.openData}><Icon name="open" />Open a data file</button>
          <button onclick={commands.openFolder}><Icon name="folder" />Open a folder</button>
          <button onclick={() => (app.dialog = { kind: 'paste' })}><Icon name="table" />Paste a table</button>
        </div>
      </section>

      <h2 class="examples">Examples</h2>
      <div class="choices">
        {#each examples as example (example.id)}
          <button class="choice" onclick={() => openExample(example)}>
            <strong>{example.title}</strong>
            <span class="grow">{example.summary}</span>
            <span class="quiet">{example.credit}</span>
          </button>
        {/each}
      </div>
    </div>
    {#if !app.project}<Projects {recent} />{/if}
  </div>
</div>

<style>
  .start {
    max-width: 1160px;
    margin: 0 auto;
    padding: var(--s6) var(--s5) var(--s5);
  }
  h1 {
    font-size: var(--text-xxl);
  }
  header p {
    margin-top: var(--s2);
    color: var(--muted);
    font-size: var(--text-l);
  }
  .columns {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 320px;
    align-items: start;
    gap: var(--s5);
    margin-top: var(--s5);
  }
  .single {
    grid-template-columns: minmax(0, 1fr);
  }
  .drop {
    padding: var(--s4) var(--s5);
    border: 1.5px dashed var(--line-strong);
    border-radius: var(--radius-l);
    background: var(--surface);
  }
  .examples {
    margin-top: var(--s2);
  }
  .choices {
    grid-template-columns: 1fr 1fr;
  }
</style>
