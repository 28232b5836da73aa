<!-- What the Workbench can say of the analysis before it runs. Refusals wait for Run. -->
<script lang="ts">
  import { call } from '../host/index.ts';
  import Notice from '../ui/Notice.svelte';
  import { type Draft, recipeOf } from './draft.ts';

  const TYPING_MILLISECONDS = 200;

  const { draft }: { draft: Draft } = $props();
  let warnings = $state.raw<string[]>([]);

  $effect(() => {
    const settings = $state.snapshot(draft);
    let current = true;
    const ask = async () => (await call('check', { recipe: recipeOf(settings) })).warnings;
    const timer = setTimeout(async () => {
      const found = await ask().catch(() => []);
      if (current) warnings = found;
    }, TYPING_MILLISECONDS);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  });
</script>

{#if warnings.length > 0}<Notice tone="caution" title="Before you run" messages={warnings} />{/if}
