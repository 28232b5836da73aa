<!-- The way from a dataset to an analysis. Questions that these data can answer as they stand come first. -->
<script lang="ts">
  import type { Catalogue } from '../../core/api/catalogue.ts';
  import type { DatasetSummary } from '../../core/api/dataset.ts';
  import { questionLack } from '../form/suit.ts';
  import { newAnalysis } from '../state/actions.ts';
  import { app } from '../state/app.svelte.ts';
  import Icon from '../ui/Icon.svelte';

  const { dataset, catalogue }: { dataset: DatasetSummary; catalogue: Catalogue } = $props();
  const questions = $derived(
    catalogue.families
      .map((family) => ({
        ...family,
        lack: questionLack(family.id, catalogue.methods, dataset, app.project?.datasets ?? []),
      }))
      .sort((a, b) => Number(!!a.lack) - Number(!!b.lack)),
  );
</script>

<section class="stack">
  <h2>What do you want to know?</h2>
  <div>
    {#each questions as { id, question, summary, lack } (id)}
      <button class:lacking={lack} onclick={() => newAnalysis(id)}>
        <span class="emblem"><Icon name={id} size={20} /></span>
        <span class="grow"><strong>{question}</strong><span class="quiet">{lack ?? summary}</span></span>
      </button>
    {/each}
  </div>
</section>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(310px, 1fr));
    gap: var(--s2);
  }
  button {
    align-items: start;
    gap: var(--s3);
    padding: var(--s3);
    border-color: var(--line);
    border-radius: var(--radius-l);
    line-height: 1.35;
    text-align: left;
  }
  button:hover {
    border-color: var(--accent);
    background: var(--surface);
  }
  strong {
    display: block;
  }
  .quiet {
    display: block;
    margin-top: 2px;
  }
  .lacking:not(:hover) {
    background: none;
  }
  .lacking .emblem {
    background: var(--raised);
    color: var(--muted);
  }
</style>
