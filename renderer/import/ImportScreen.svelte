<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import type { ImportChoice } from '../../core/api/import.ts';
  import { formatPercent } from '../../core/api/words.ts';
  import { withoutFlags } from '../../core/figures/display.ts';
  import { acceptImport } from '../state/actions.ts';
  import { app, type View } from '../state/app.svelte.ts';
  import Icon from '../ui/Icon.svelte';
  import Notice from '../ui/Notice.svelte';
  import Page from '../ui/Page.svelte';
  import FilePreview from './FilePreview.svelte';
  import Guesses from './Guesses.svelte';
  import type { ImportSession } from './session.svelte.ts';
  import Sheets from './Sheets.svelte';

  const props: { session: ImportSession<View> } = $props();
  // The view has moved on by the time this screen goes.
  const session = untrack(() => props.session);
  onDestroy(() => session.close());

  const { reading, source, work, failure } = $derived(session);
  const notes = $derived(
    reading?.notes.filter((note) => !reading.offers.some(({ message }) => message === note)) ?? [],
  );
  const headline = $derived(
    (!failure && !reading?.problem && reading?.description?.headline) || (work ? 'Reading the file…' : 'Not read yet'),
  );

  /** For a clean file, Enter is enough. */
  function offerFocus(button: HTMLElement) {
    if (session.ready && session.earlier.length === 0 && document.activeElement?.matches('main, body'))
      button.focus({ preventScroll: true });
  }
</script>

{#snippet answers(choices: ImportChoice[])}
  <div class="answers">
    {#each choices as { label, options }, k (k)}
      <button disabled={!!work} onclick={() => session.set(options)}>{label}</button>
    {/each}
  </div>
{/snippet}

<div class="screen">
  <div class="grow">
    <Page title="Import {session.name}" subtitle={headline}>
      {#if failure}
        <Notice tone="danger" title="The file could not be read" messages={[failure]} />
      {:else if reading?.problem}
        {@const { message, choices } = reading.problem}
        <Notice
          tone="danger"
          title={choices.length > 0 ? 'Choose how to read this' : 'The file could not be read'}
          messages={[withoutFlags(message)]}
        >
          {@render answers(choices)}
        </Notice>
      {/if}
      {#each reading?.offers ?? [] as { message, choices } (message)}
        <Notice tone="caution" title="Check this" messages={[withoutFlags(message)]}>{@render answers(choices)}</Notice>
      {/each}
      {#if reading && source}
        <div class="columns">
          <div class="stack">
            {#if notes.length > 0}<Notice
                tone="info"
                title="How the file was read"
                messages={notes.map(withoutFlags)}
              />{/if}
            {#if reading.preview.length > 0}
              <FilePreview {reading} options={source.options} onchange={(options) => session.change({ options })} />
            {/if}
            <Sheets {session} {source} />
          </div>
          <Guesses guesses={reading.guesses} options={source.options} onchange={(options) => session.set(options)} />
        </div>
      {/if}
    </Page>
  </div>

  <footer class="row">
    <div class="row grow quiet">
      {#if work}
        <progress aria-label={work.doing} value={work.fraction > 0 ? work.fraction : undefined}></progress>
        {work.doing}{work.fraction > 0 ? `, ${formatPercent(work.fraction, 0)}` : '…'}
      {:else}
        Nothing is saved until you import. The file itself is never changed.
      {/if}
    </div>
    {#if session.earlier.length > 0}<button class="plain" onclick={() => session.undo()}>Undo</button>{/if}
    <button onclick={() => (app.view = session.back)}>Cancel</button>
    <button class="primary" disabled={!session.ready} onclick={() => acceptImport(session)} {@attach offerFocus}>
      <Icon name="check" />Import
    </button>
  </footer>
</div>

<style>
  .screen {
    display: flex;
    flex-direction: column;
    min-height: 100%;
  }
  .columns {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 290px;
    align-items: start;
    gap: var(--s3);
  }
  .answers {
    display: flex;
    flex-wrap: wrap;
    align-self: center;
    justify-content: end;
    max-width: 45%;
    gap: var(--s2);
  }
  .answers button {
    flex: 0 1 auto;
  }
  footer {
    position: sticky;
    z-index: 1;
    bottom: 0;
    padding: var(--s3) var(--s5);
    border-top: 1px solid var(--line);
    background: var(--surface);
  }
  footer .primary {
    min-width: 120px;
  }
  progress {
    width: 240px;
  }
</style>
