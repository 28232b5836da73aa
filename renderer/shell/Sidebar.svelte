<script lang="ts">
  import type { AnalysisSummary } from '../../core/api/analysis.ts';
  import type { ProjectSummary } from '../../core/api/calls.ts';
  import { formatCount, formatPercent } from '../../core/api/words.ts';
  import { STATUS_LOOKS } from '../analysis/status.ts';
  import { commands } from '../state/actions.ts';
  import { app } from '../state/app.svelte.ts';
  import SidebarItem from './SidebarItem.svelte';

  const { project }: { project: ProjectSummary } = $props();

  function detailOf({ id, status, datasets }: AnalysisSummary): string {
    const progress = app.progress.get(id);
    if (status === 'running' && progress) return `${progress.phase}, ${formatPercent(progress.fraction, 0)}`;
    if (status !== 'done') return STATUS_LOOKS[status].label;
    return `No. ${id} · ${datasets.map((each) => project.datasets.find((one) => one.id === each)?.name).join(', ')}`;
  }
</script>

<nav aria-label="Project">
  <h2 class="quiet">Data</h2>
  {#each project.datasets as { id, name, samples, variables, kind } (id)}
    <SidebarItem
      icon="table"
      label={name}
      detail="{formatCount(kind === 'samples' ? samples : variables)} × {formatCount(variables)}"
      current={app.view.kind === 'dataset' && app.view.id === id}
      onclick={() => (app.view = { kind: 'dataset', id })}
    />
  {/each}
  <SidebarItem
    icon="plus"
    label="Add data"
    current={app.view.kind === 'start' || app.view.kind === 'import'}
    onclick={() => (app.view = { kind: 'start' })}
  />

  {#if project.datasets.length > 0}
    <h2 class="quiet">Analyses</h2>
    {#each project.analyses as analysis (analysis.id)}
      <SidebarItem
        icon={STATUS_LOOKS[analysis.status].icon}
        colour={STATUS_LOOKS[analysis.status].colour}
        label={analysis.name}
        detail={detailOf(analysis)}
        current={app.analysis?.id === analysis.id}
        onclick={() => (app.view = { kind: 'analysis', id: analysis.id })}
      />
    {/each}
    <SidebarItem icon="plus" label="New analysis" current={app.view.kind === 'form'} onclick={commands.newAnalysis} />
  {/if}
</nav>

<style>
  nav {
    flex: none;
    width: 248px;
    padding: 0 var(--s2) var(--s4);
    overflow-y: auto;
    border-right: 1px solid var(--line);
    background: var(--surface);
  }
  h2 {
    margin: var(--s4) var(--s2) var(--s1);
  }
</style>
