<!-- The page may not read the clipboard by itself, so the user pastes here. -->
<script lang="ts">
  import { host } from '../host/index.ts';
  import { startImport } from '../state/actions.ts';
  import Dialog from '../ui/Dialog.svelte';

  let text = $state('');

  /** A large table would freeze the box, so it goes straight on. */
  function paste(event: ClipboardEvent) {
    const pasted = event.clipboardData?.getData('text/plain') ?? '';
    if (text !== '' || !pasted.trim().includes('\n')) return;
    event.preventDefault();
    startImport(host.pasted(pasted));
  }
</script>

<Dialog
  title="Paste a table"
  action="Continue"
  disabled={text.trim() === ''}
  onsubmit={() => startImport(host.pasted(text))}
>
  <p>
    Copy the cells in your spreadsheet, with their names, and paste them here. Show all their digits first: the
    clipboard holds numbers as they are shown.
  </p>
  <textarea
    aria-label="Table"
    placeholder="Ctrl+V or ⌘V"
    rows="6"
    wrap="off"
    spellcheck="false"
    bind:value={text}
    onpaste={paste}></textarea>
</Dialog>

<style>
  textarea {
    padding: var(--s3);
    border: 1.5px dashed var(--line-strong);
    border-radius: var(--radius);
    background: var(--page);
    color: inherit;
    font: inherit;
    resize: none;
  }
</style>
