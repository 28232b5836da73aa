<script lang="ts">
  import logo from '../../resources/icon.svg';
  import { app } from '../state/app.svelte.ts';
  import { commands } from '../state/commands.ts';
  import { theme } from '../state/theme.svelte.ts';
  import Icon from '../ui/Icon.svelte';

  const themeLabel = $derived(theme.name === 'dark' ? 'Use the light theme' : 'Use the dark theme');
</script>

<header class="row">
  <img src={logo} alt="" width="26" height="26" />
  <strong>Loadstone</strong>
  {#if app.project}
    <span class="project clip">{app.project.name}</span>
    <span class="quiet clip grow" class:unsaved={app.project.unsaved} title={app.project.path}>
      {app.project.unsaved ? 'Not saved' : 'Saved as you work'}
    </span>
    <button class="plain" disabled={app.busy !== null} onclick={commands.saveAs}>Save as…</button>
    <button class="plain" disabled={app.busy !== null} onclick={commands.closeProject}>Close project</button>
  {:else}
    <span class="quiet grow">{app.catalogue?.version}</span>
  {/if}
  <button class="plain" aria-label="Keyboard shortcuts" title="Keyboard shortcuts (F1)" onclick={commands.shortcuts}>
    <Icon name="keyboard" size={18} />
  </button>
  <button class="plain" aria-label={themeLabel} title={themeLabel} onclick={theme.toggle}>
    <Icon name="contrast" size={18} />
  </button>
</header>

<style>
  header {
    flex: none;
    height: 48px;
    padding: 0 var(--s3) 0 var(--s4);
    border-bottom: 1px solid var(--line);
    background: var(--surface);
  }
  strong {
    font-size: var(--text-l);
  }
  .project {
    max-width: 30%;
    margin: 0 var(--s2);
    padding-left: var(--s4);
    border-left: 1px solid var(--line);
  }
  .unsaved {
    color: var(--danger);
  }
</style>
