<script lang="ts">
  import { createProject } from '../state/actions.ts';
  import { app } from '../state/app.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';

  let name = $state('');

  function create() {
    app.dialog = null;
    createProject({ name: name.trim() || undefined });
  }
</script>

<Dialog title="New project" action="Create" onsubmit={create}>
  <input aria-label="Project name" placeholder="Project name" maxlength="200" bind:value={name} />
  <p class="quiet">A project is one file that holds your data and every analysis. It is saved as you work.</p>
</Dialog>
