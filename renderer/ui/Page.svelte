<!-- The frame of a view: its heading, its actions, and a column of sections. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const {
    title,
    subtitle,
    actions,
    children,
  }: { title: string; subtitle: string; actions?: Snippet; children: Snippet } = $props();
</script>

<div class="page stack">
  <header class="row">
    <div class="grow">
      <h1>{title}</h1>
      <p>{subtitle}</p>
    </div>
    {@render actions?.()}
  </header>
  {@render children()}
</div>

<style>
  .page {
    max-width: 1240px;
    margin: 0 auto;
    padding: var(--s5);
    gap: var(--s4);
  }
  p {
    margin-top: var(--s1);
    color: var(--muted);
  }
</style>
