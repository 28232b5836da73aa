<script lang="ts">
  import AnalysisView from './analysis/AnalysisView.svelte';
  import DatasetView from './dataset/DatasetView.svelte';
  import NewAnalysis from './form/NewAnalysis.svelte';
  import ImportScreen from './import/ImportScreen.svelte';
  import Alerts from './shell/Alerts.svelte';
  import Dialogs from './shell/Dialogs.svelte';
  import DropZone from './shell/DropZone.svelte';
  import { onShortcut } from './shell/keyboard.ts';
  import Sidebar from './shell/Sidebar.svelte';
  import Toast from './shell/Toast.svelte';
  import TopBar from './shell/TopBar.svelte';
  import StartScreen from './start/StartScreen.svelte';
  import { app } from './state/app.svelte.ts';
  import { theme } from './state/theme.svelte.ts';
  import Contained from './ui/Contained.svelte';
  import Placeholder from './ui/Placeholder.svelte';

  $effect.pre(() => {
    document.documentElement.dataset.theme = theme.name;
  });
  $effect(() => {
    document.title = app.project ? `${app.project.name} · Loadstone` : 'Loadstone';
  });

  let main = $state<HTMLElement>();

  /** The keyboard goes on from a new view, and from one that a wait had put out of its reach. */
  function takeFocus(view: HTMLElement) {
    if (!app.busy && !view.contains(document.activeElement)) view.focus();
  }
</script>

<svelte:window onkeydown={onShortcut} />

<div class="app">
  <button class="skip primary" onclick={() => main?.focus()}>Skip to the page</button>
  <TopBar />
  <Alerts />
  <div class="body" inert={app.busy !== null}>
    {#if app.project}<Sidebar project={app.project} />{/if}
    {#if app.catalogue && app.workbench}
      {#key app.view}
        <main tabindex="-1" bind:this={main} {@attach takeFocus}>
          <Contained title="This page could not be shown">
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
            {:else}
              <Placeholder icon="trash" title="This is no longer in the project">
                Choose something from the list on the left.
              </Placeholder>
            {/if}
          </Contained>
        </main>
      {/key}
    {:else if !app.problem}
      <main><Placeholder icon="spinner" title="Starting" /></main>
    {/if}
  </div>
</div>
<Toast />
<Dialogs />
<DropZone />

<style>
  .app {
    display: flex;
    flex-direction: column;
    height: 100vh;
  }
  .skip {
    position: fixed;
    z-index: 3;
    top: var(--s2);
    left: var(--s2);
  }
  .skip:not(:focus) {
    translate: 0 -200%;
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
    position: relative;
    scroll-padding-bottom: 80px;
  }
</style>
