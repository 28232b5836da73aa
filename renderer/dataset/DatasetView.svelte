<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import type { Catalogue } from '../../core/api/catalogue.ts';
  import type { DatasetSummary } from '../../core/api/dataset.ts';
  import { counted } from '../../core/api/words.ts';
  import { withoutFlags } from '../../core/figures/display.ts';
  import { call } from '../host/index.ts';
  import { attempt, refresh, startImport } from '../state/actions.ts';
  import { app } from '../state/app.svelte.ts';
  import { commands } from '../state/commands.ts';
  import Fold from '../ui/Fold.svelte';
  import Icon from '../ui/Icon.svelte';
  import Page from '../ui/Page.svelte';
  import ExcludeDialog from './ExcludeDialog.svelte';
  import { describeExclusions } from './exclusions.ts';
  import Grid from './Grid.svelte';
  import Questions from './Questions.svelte';
  import Samples from './Samples.svelte';

  const { dataset, catalogue }: { dataset: DatasetSummary; catalogue: Catalogue } = $props();
  const origin = $derived(app.origins.get(dataset.id));
  const excluded = $derived(app.project?.exclusions[dataset.id] ?? []);
  const notes = $derived(dataset.notes.map(withoutFlags));
  const selected = new SvelteSet<string>();

  const exclude = () => (app.dialog = { kind: 'exclude' });
  const restore = (reason: string) =>
    attempt('The samples could not be restored', null, () =>
      call('restoreSamples', { dataset: dataset.id, reason }).then(refresh),
    );
</script>

<Page
  title={dataset.name}
  subtitle="{dataset.headline}{excluded.length > 0 ? `; ${counted(excluded.length, 'sample')} excluded` : ''}"
>
  {#snippet actions()}
    {@const source = origin?.source}
    {#if source}<button onclick={() => startImport(source)}>Import again</button>{/if}
    {#if dataset.kind === 'samples'}<button onclick={exclude}>Exclude samples</button>{/if}
    <button aria-label="Delete this dataset" title="Delete this dataset and its analyses" onclick={commands.remove}>
      <Icon name="trash" />
    </button>
  {/snippet}

  {#if notes.length > 0}
    <Fold title="How the file was read" gist={notes.join(' ')}>
      <ul>
        {#each notes as note, k (k)}<li>{note}</li>{/each}
      </ul>
    </Fold>
  {/if}

  {#if excluded.length > 0}
    <section class="card excluded" aria-label="Excluded samples">
      <h3>Excluded from new analyses</h3>
      {#each describeExclusions(excluded) as { who, reason } (reason)}
        <div class="row">
          <p class="grow">{who}: <span class="reason">{reason}</span></p>
          <button onclick={() => restore(reason)}>Restore</button>
        </div>
      {/each}
    </section>
  {/if}

  <Questions {dataset} {catalogue} />
  {#if dataset.kind === 'samples'}<Samples {dataset} {catalogue} {excluded} {selected} />{/if}
  <Grid {dataset} {excluded} {selected} />
  {#if origin?.example}<p class="quiet">Source: {origin.example.credit}</p>{/if}
</Page>

{#if selected.size > 0}
  <footer class="row">
    <span class="grow clip">
      {counted(selected.size, 'sample')} selected <span class="quiet">{[...selected].join(', ')}</span>
    </span>
    <button onclick={() => selected.clear()}>Clear</button>
    <button class="primary" onclick={exclude}>Exclude…</button>
  </footer>
{/if}
{#if app.dialog?.kind === 'exclude'}<ExcludeDialog {dataset} {selected} />{/if}

<style>
  .excluded {
    --control: 28px;
    display: grid;
    gap: var(--s1);
    padding-block: var(--s3);
  }
  .reason {
    color: var(--muted);
  }
  footer {
    position: sticky;
    bottom: 0;
    padding: var(--s3) var(--s5);
    border-top: 1px solid var(--line);
    background: var(--surface);
  }
</style>
