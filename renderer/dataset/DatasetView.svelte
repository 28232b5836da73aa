<script lang="ts">
  import type { FamilyDescription } from '../../core/api/catalogue.ts';
  import type { DatasetSummary } from '../../core/api/dataset.ts';
  import { newAnalysis } from '../state/actions.ts';
  import { app } from '../state/app.svelte.ts';
  import Icon from '../ui/Icon.svelte';
  import Notice from '../ui/Notice.svelte';
  import Page from '../ui/Page.svelte';
  import Preview from './Preview.svelte';

  const { dataset, families }: { dataset: DatasetSummary; families: FamilyDescription[] } = $props();
  const origin = $derived(app.origins.get(dataset.id));
</script>

<Page title={dataset.name} subtitle={dataset.headline}>
  {#snippet actions()}
    {@const source = origin?.source}
    {#if source}<button onclick={() => (app.dialog = { kind: 'import', source })}>Import options</button>{/if}
  {/snippet}

  {#if dataset.notes.length > 0}<Notice tone="info" title="How the file was read" messages={dataset.notes} />{/if}

  <section class="stack">
    <h2>What do you want to know?</h2>
    <div class="choices">
      {#each families as { id, question, summary } (id)}
        <button class="choice" onclick={() => newAnalysis(id)}>
          <strong class="row"><span class="grow">{question}</span><Icon name="right" /></strong>
          <span class="quiet">{summary}</span>
        </button>
      {/each}
    </div>
  </section>

  <Preview {dataset} />
  {#if origin?.example}<p class="quiet">Source: {origin.example.credit}</p>{/if}
</Page>

<style>
  strong {
    color: var(--accent);
  }
</style>
