<!-- What is running and waiting, in view from every page. -->
<script lang="ts">
  import type { AnalysisSummary } from '../../core/api/analysis.ts';
  import { isActive } from '../../core/api/leaving.ts';
  import { formatPercent } from '../../core/api/words.ts';
  import { formatDuration } from '../analysis/status.ts';
  import { app } from '../state/app.svelte.ts';
  import { cancel } from '../state/care.ts';
  import Icon from '../ui/Icon.svelte';

  const { analyses }: { analyses: AnalysisSummary[] } = $props();
  const isRunning = ({ status }: AnalysisSummary) => status === 'running';
  const queue = $derived(analyses.filter(isActive).sort((a, b) => Number(isRunning(b)) - Number(isRunning(a))));

  function stateOf(analysis: AnalysisSummary): string {
    const progress = app.progress.get(analysis.id);
    if (!isRunning(analysis)) return 'Waiting';
    if (!progress) return 'Starting';
    const rest = progress.secondsLeft === null ? progress.phase : `about ${formatDuration(progress.secondsLeft)} left`;
    return `${formatPercent(progress.fraction, 0)} · ${rest}`;
  }
</script>

{#if queue.length > 0}
  <section class="late" aria-label="Queue">
    <h2 class="quiet">Queue</h2>
    {#each queue as analysis (analysis.id)}
      <div class="row">
        <div class="grow">
          <p class="clip" title={analysis.name}>{analysis.name}</p>
          {#if isRunning(analysis)}
            <progress aria-label="{analysis.name}, share done" value={app.progress.get(analysis.id)?.fraction ?? 0}
            ></progress>
          {/if}
          <p class="quiet clip">{stateOf(analysis)}</p>
        </div>
        <button class="plain" aria-label="Cancel {analysis.name}" title="Cancel" onclick={() => cancel(analysis)}>
          <Icon name="close" />
        </button>
      </div>
    {/each}
  </section>
{/if}

<style>
  section {
    display: grid;
    flex: none;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--s2);
    max-height: 40%;
    padding: var(--s3) var(--s2) var(--s3) var(--s4);
    overflow-y: auto;
    border-top: 1px solid var(--line);
  }
  progress {
    display: block;
    height: var(--s1);
    margin: var(--s1) 0;
  }
</style>
