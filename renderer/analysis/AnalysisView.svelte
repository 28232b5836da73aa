<script lang="ts">
  import type { Analysis, AnalysisSummary } from '../../core/api/analysis.ts';
  import { canEdit } from '../form/draft.ts';
  import { call } from '../host/index.ts';
  import { attempt, commands, messageOf, submit } from '../state/actions.ts';
  import { app, isActive } from '../state/app.svelte.ts';
  import Icon from '../ui/Icon.svelte';
  import Notice from '../ui/Notice.svelte';
  import Page from '../ui/Page.svelte';
  import ProgressPanel from './ProgressPanel.svelte';
  import ResultView from './ResultView.svelte';

  const { summary }: { summary: AnalysisSummary } = $props();
  // The summary is a new object at every event; these two change only when there is something new to fetch.
  const id = $derived(summary.id);
  const active = $derived(isActive(summary));
  let analysis = $state.raw<Analysis>();
  let problem = $state<string>();

  $effect(() => {
    if (active) return;
    call('analysis', { analysis: id }).then(
      (whole) => (analysis = whole),
      (error) => (problem = messageOf(error)),
    );
  });

  const subtitle = $derived(
    [
      summary.kind === 'comparison' ? '' : (app.method(summary.method)?.title ?? summary.method),
      app.dataset?.name,
      app.dataset?.headline,
    ]
      .filter((part) => part && !summary.name.includes(part))
      .join(' · '),
  );

  const edit = ({ recipe }: Analysis) => (app.view = { kind: 'form', dataset: recipe.data[0].dataset, recipe });
  const reuse = (purpose: 'predict' | 'replay') => (app.dialog = { kind: 'reuse', purpose });
  const runAgain = ({ recipe, name }: Analysis) => attempt('This cannot run', 'Starting', () => submit(recipe, name));
</script>

<Page title={summary.name} {subtitle}>
  {#snippet actions()}
    {#if analysis}
      {@const whole = analysis}
      {#if whole.kind !== 'prediction' && app.catalogue && canEdit(app.catalogue, whole.recipe)}
        <button onclick={() => edit(whole)}>Change settings</button>
      {/if}
      {#if whole.result}
        {#if whole.kind !== 'prediction'}<button onclick={() => reuse('replay')}>Replay</button>{/if}
        {#if whole.result.tables.required}<button onclick={() => reuse('predict')}>Predict</button>{/if}
        {#if whole.result.tables.clusters}
          <button onclick={() => (app.dialog = { kind: 'saveClusters' })}>Save clusters</button>
        {/if}
        <button class="primary" onclick={commands.export}><Icon name="save" />Export</button>
      {:else}
        <button class="primary" onclick={() => runAgain(whole)}><Icon name="play" />Run again</button>
      {/if}
    {/if}
  {/snippet}

  {#if problem}
    <Notice tone="danger" title="This analysis could not be read" messages={[problem]} />
  {:else if summary.status === 'failed'}
    <Notice tone="danger" title="This analysis failed" messages={[summary.error ?? 'No cause was recorded.']} />
  {:else if summary.status === 'cancelled'}
    <Notice
      tone="info"
      title="This analysis was cancelled"
      messages={['Its settings are kept, so you can run it again.']}
    />
  {:else if summary.status === 'interrupted'}
    <Notice
      tone="caution"
      title="This analysis was interrupted"
      messages={['Loadstone closed before it finished. Its settings are kept, so you can run it again.']}
    />
  {:else if active}
    <ProgressPanel {summary} />
  {:else if analysis?.result}
    <ResultView {analysis} result={analysis.result} />
  {:else}
    <p class="quiet">Loading…</p>
  {/if}
</Page>
