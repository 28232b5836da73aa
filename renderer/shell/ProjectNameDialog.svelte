<!-- A browser cannot choose a folder, so it asks only for the name of a new project file. -->
<script lang="ts">
  import { app } from '../state/app.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';

  interface Props {
    title: string;
    action: string;
    help: string;
    onname: (where: { name?: string }) => unknown;
  }
  const { title, action, help, onname }: Props = $props();
  let name = $state('');

  function submit() {
    onname({ name: name.trim() || undefined });
    // Unless another dialog has taken its place.
    if (app.dialog?.kind !== 'leave') app.dialog = null;
  }
</script>

<Dialog {title} {action} onsubmit={submit}>
  <input aria-label="Project name" placeholder="Project name" maxlength="200" bind:value={name} />
  <p class="quiet">{help}</p>
</Dialog>
