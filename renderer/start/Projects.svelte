<script lang="ts">
  import type { WorkbenchState } from '../../core/api/calls.ts';
  import { host } from '../host/index.ts';
  import { openProject } from '../state/actions.ts';
  import { commands } from '../state/commands.ts';
  import Icon from '../ui/Icon.svelte';

  const { recent }: { recent: WorkbenchState['recent'] } = $props();
  const dates = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
</script>

<section class="card stack" aria-label="Projects">
  <h2>Projects</h2>
  <div class="row">
    <button class="grow" onclick={commands.newProject}><Icon name="plus" />New</button>
    <button class="grow" onclick={commands.openProject}>
      <Icon name="folder" />{host.output.kind === 'dialogs' ? 'Open' : 'Open a copy'}
    </button>
  </div>
  {#if recent.length === 0}
    <p class="quiet">Your recent projects will be listed here. Opening a data file or an example starts one.</p>
  {:else}
    <ul aria-label="Recent projects">
      {#each recent as { file, name, path, modified } (path)}
        <li>
          <button class="plain" title={path} onclick={() => openProject(file)}>
            <span class="clip">{name}</span>
            <span class="quiet">{dates.format(new Date(modified))}</span>
          </button>
        </li>
      {/each}
    </ul>
  {/if}
</section>

<style>
  ul {
    max-height: 360px;
    margin: 0 calc(-1 * var(--s2));
    padding: 0;
    overflow-y: auto;
    list-style: none;
  }
  li button {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0;
    width: 100%;
    padding-block: 6px;
    text-align: left;
    outline-offset: -2px;
  }
</style>
