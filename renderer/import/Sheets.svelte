<!-- The files that are joined to the data. What did not match is among the reader's notes. -->
<script lang="ts">
  import type { FileHandle } from '../../core/api/calls.ts';
  import { listed } from '../../core/api/words.ts';
  import { host } from '../host/index.ts';
  import Icon from '../ui/Icon.svelte';
  import type { ImportSession, Source } from './session.svelte.ts';

  const { session, source }: { session: ImportSession; source: Source } = $props();

  const description = $derived(session.reading?.description);
  const found = $derived(
    [
      ['Sample labels', description?.annotations.map(({ name }) => name) ?? []] as const,
      ['Variable annotations', description?.variableAnnotations ?? []] as const,
    ].flatMap(([what, names]) => (names.length > 0 ? `${what}: ${listed(names, 8)}.` : [])),
  );
  const without = (sheet: FileHandle) => source.annotations.filter((each) => each !== sheet);
</script>

<section class="card stack" aria-label="Labels and sheets">
  <div class="row">
    <div class="grow">
      <h2>Labels and sheets</h2>
      <p class="quiet">{found.join(' ') || 'Classes, batches or gene names in another file are joined by ID.'}</p>
    </div>
    <button onclick={async () => session.attach(await host.pickData('files'))}><Icon name="plus" />Join a sheet</button>
  </div>
  {#each source.annotations as sheet (sheet.id)}
    <div class="row sheet" role="group" aria-label={sheet.name}>
      <Icon name="table" />
      <span class="grow clip">{sheet.name}</span>
      <button
        class="plain quiet"
        onclick={() => session.change({ file: sheet, annotations: [source.file, ...without(sheet)], options: {} })}
      >
        Use as the data
      </button>
      <button class="plain" aria-label="Remove" onclick={() => session.change({ annotations: without(sheet) })}>
        <Icon name="close" />
      </button>
    </div>
  {/each}
</section>

<style>
  section {
    gap: var(--s2);
  }
  .sheet {
    --control: 28px;
    padding-top: var(--s2);
    border-top: 1px solid var(--line);
  }
</style>
