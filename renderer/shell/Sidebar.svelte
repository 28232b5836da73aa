<script lang="ts">
  import type { AnalysisSummary } from '../../core/api/analysis.ts';
  import type { ProjectSummary } from '../../core/api/calls.ts';
  import { formatCount } from '../../core/api/words.ts';
  import { STATUS_LOOKS } from '../analysis/status.ts';
  import { app } from '../state/app.svelte.ts';
  import { undoRemove } from '../state/care.ts';
  import { commands } from '../state/commands.ts';
  import { arrowKeys } from '../ui/arrow-keys.ts';
  import Queue from './Queue.svelte';
  import SidebarItem from './SidebarItem.svelte';

  const { project }: { project: ProjectSummary } = $props();

  function detailOf({ id, status, datasets }: AnalysisSummary): string {
    if (status !== 'done') return STATUS_LOOKS[status].label;
    return `No. ${id} · ${datasets.map((each) => project.datasets.find((one) => one.id === each)?.name).join(', ')}`;
  }
</script>

<div class="sidebar">
  <nav aria-label="Project" {@attach arrowKeys}>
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
      <div class="pinned">
        <SidebarItem
          icon="plus"
          label="New analysis"
          current={app.view.kind === 'form'}
          onclick={commands.newAnalysis}
        />
      </div>
    {/if}

    {#if app.restorable.length > 0}
      <h2 class="quiet">Deleted, until you close</h2>
      {#each app.restorable as removed (removed)}
        <SidebarItem icon="undo" label="Restore “{removed.name}”" current={false} onclick={() => undoRemove(removed)} />
      {/each}
    {/if}
  </nav>
  <Queue analyses={project.analyses} />
</div>

<style>
  .sidebar {
    display: flex;
    flex: none;
    flex-direction: column;
    width: var(--sidebar);
    border-right: 1px solid var(--line);
    background: var(--surface);
  }
  nav {
    flex: 1;
    padding: 0 var(--s2);
    scroll-padding-block: var(--s6);
    overflow-y: auto;
  }
  .pinned {
    position: sticky;
    bottom: 0;
    padding-bottom: var(--s1);
    background: var(--surface);
  }
  h2 {
    margin: var(--s4) var(--s2) var(--s1);
  }
</style>
