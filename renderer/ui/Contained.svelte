<!-- Keeps a fault in drawing its content from spreading to the rest of the window. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { messageOf } from '../state/messages.ts';
  import Notice from './Notice.svelte';

  const { title, children }: { title: string; children: Snippet } = $props();
</script>

<svelte:boundary onerror={(error) => console.error(error)}>
  {@render children()}
  {#snippet failed(error, reset)}
    <Notice tone="danger" {title} messages={[messageOf(error)]}><button onclick={reset}>Try again</button></Notice>
  {/snippet}
</svelte:boundary>
