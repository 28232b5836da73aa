<script lang="ts">
  import type { Analysis, AnalysisSummary } from '../../core/api/analysis.ts';
  import { isActive } from '../../core/api/leaving.ts';
  import { withoutFlags } from '../../core/figures/display.ts';
  import { call } from '../host/index.ts';
  import { messageOf } from '../state/actions.ts';
  import { app } from '../state/app.svelte.ts';
  import Contained from '../ui/Contained.svelte';
  import Notice from '../ui/Notice.svelte';
  import Page from '../ui/Page.svelte';
  import Placeholder from '../ui/Placeholder.svelte';
  import AnalysisActions from './AnalysisActions.svelte';
  import ProgressPanel from './ProgressPanel.svelte';
  import ResultView from './ResultView.svelte';

  const { summary }: { summary: AnalysisSummary } = $props();
  // The summary is a new object at every event; these two change only when there is something new to fetch.
  const id = $derived(summary.id);
  const done = $derived(summary.status === 'done');
  let fetched = $state.raw<Analysis>();
  let problem = $state<string>();

  $effect(() => {
    if (!done) return;
    call('analysis', { analysis: id }).then(
      (whole) => (fetched = whole),
      (error) => (problem = messageOf(error)),
    );
  });

  const subtitle = $derived.by(() => {
    const others = summary.datasets.slice(1).map((each) => app.project?.datasets.find((one) => one.id === each)?.name);
    return [
      summary.kind === 'comparison' ? '' : (app.method(summary.method)?.title ?? summary.method),
      app.dataset?.name,
      ...(others.length > 0 ? others : [app.dataset?.headline.split(';')[0]]),
    ]
      .filter((part) => part && !summary.name.includes(part))
      .join(' · ');
  });
  const RESUME = 'Resume goes on from the work that was saved, and gives the same result as an unbroken run.';
</script>

<Page title={summary.name} {subtitle}>
  {#snippet actions()}<AnalysisActions {summary} result={fetched?.result} />{/snippet}

  {#if summary.note}
    <section class="note row" aria-label="Note">
      <p class="grow">{summary.note}</p>
      <button class="plain" onclick={() => (app.dialog = { kind: 'rename', start: 'note' })}>Edit note</button>
    </section>
  {/if}

  {#if problem}
    <Notice tone="danger" title="This analysis could not be read" messages={[problem]} />
  {:else if summary.status === 'failed'}
    <Notice
      tone="danger"
      title="This analysis failed"
      messages={[withoutFlags(summary.error ?? 'No cause was recorded.')]}
    />
  {:else if summary.status === 'cancelled'}
    <Notice tone="info" title="This analysis was cancelled" messages={[RESUME]} />
  {:else if summary.status === 'interrupted'}
    <Notice
      tone="caution"
      title="This analysis was interrupted"
      messages={[`Loadstone closed before it finished. ${RESUME}`]}
    />
  {:else if isActive(summary)}
    <ProgressPanel {summary} />
  {:else if fetched?.result}
    <Contained title="This result could not be shown">
      <ResultView analysis={fetched} result={fetched.result} />
    </Contained>
  {:else}
    <Placeholder icon="spinner" title="Loading the result" />
  {/if}
</Page>

<style>
  .note {
    --control: 26px;
    align-items: start;
    padding-left: var(--s3);
    border-left: 3px solid var(--line-strong);
  }
  p {
    padding-block: 2px;
    white-space: pre-wrap;
  }
  button {
    color: var(--accent);
  }
</style>
