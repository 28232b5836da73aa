<script lang="ts">
  import AnalysisView from './analysis/AnalysisView.svelte';
  import DatasetView from './dataset/DatasetView.svelte';
  import NewAnalysis from './form/NewAnalysis.svelte';
  import ImportScreen from './import/ImportScreen.svelte';
  import Alerts from './shell/Alerts.svelte';
  import Dialogs from './shell/Dialogs.svelte';
  import DropZone from './shell/DropZone.svelte';
  import Sidebar from './shell/Sidebar.svelte';
  import TopBar from './shell/TopBar.svelte';
  import StartScreen from './start/StartScreen.svelte';
  import { app } from './state/app.svelte.ts';
  import { theme } from './state/theme.svelte.ts';

  $effect.pre(() => {
    document.documentElement.dataset.theme = theme.name;
  });
  $effect(() => {
    document.title = app.project ? `${app.project.name} · Loadstone` : 'Loadstone';
  });

  /** When the control that had the focus went with the old view, the keyboard goes on from the new one. */
  function takeLostFocus(main: HTMLElement) {
    if (document.activeElement === document.body) main.focus();
  }
</script>

<div class="app">
  <TopBar />
  <Alerts />
  <div class="body" inert={app.busy !== null}>
    {#if app.project}<Sidebar project={app.project} />{/if}
    {#if app.catalogue && app.workbench}
      {#key app.view}
        <main tabindex="-1" {@attach (main) => void (app.busy || takeLostFocus(main))}>
          {#if app.view.kind === 'start'}
            <StartScreen examples={app.catalogue.examples} recent={app.workbench.recent} />
          {:else if app.view.kind === 'import'}
            <ImportScreen session={app.view.session} />
          {:else if app.view.kind === 'dataset' && app.dataset}
            <DatasetView dataset={app.dataset} catalogue={app.catalogue} />
          {:else if app.view.kind === 'form' && app.dataset}
            <NewAnalysis catalogue={app.catalogue} dataset={app.dataset} start={app.view} />
          {:else if app.analysis}
            <AnalysisView summary={app.analysis} />
          {/if}
        </main>
      {/key}
    {/if}
  </div>
</div>
<Dialogs />
<DropZone />

<style>
  .app {
    display: flex;
    flex-direction: column;
    height: 100vh;
  }
  .body {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  main {
    flex: 1;
    min-width: 0;
    overflow-y: auto;
    outline: none;
    scroll-padding-bottom: 80px;
  }
</style>
