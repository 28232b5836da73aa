<!-- Stands where content is still to come, or cannot be shown. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Icon, { type IconName } from './Icon.svelte';

  const { icon, title, children }: { icon: IconName; title: string; children?: Snippet } = $props();
</script>

<div class="late">
  <Icon name={icon} size={28} />
  <strong>{title}</strong>
  {@render children?.()}
</div>

<style>
  div {
    display: grid;
    justify-items: center;
    gap: var(--s2);
    padding: 96px var(--s5);
    color: var(--muted);
    text-align: center;
  }
</style>
