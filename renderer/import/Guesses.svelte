<!-- Every setting that bears on this file, with the value in force. -->
<script lang="ts">
  import type { ImportOptions } from '../../core/api/dataset.ts';
  import { IMPORT_SETTINGS, type ImportGuess, type ImportSetting } from '../../core/api/import.ts';
  import { capitalised } from '../../core/figures/style.ts';

  const {
    guesses,
    options,
    onchange,
  }: { guesses: ImportGuess[]; options: ImportOptions; onchange: (options: ImportOptions) => void } = $props();
  const id = $props.id();

  const LISTS = ['missing', 'labels', 'ignore'] as const;
  const HINTS = { missing: 'e.g. <LOD; -999', labels: 'e.g. dose; age', ignore: 'e.g. QC1; QC2' };
  const FORMATS: Record<string, string> = {
    geo: 'GEO series matrix',
    gct: 'GCT',
    maxquant: 'MaxQuant',
    featurecounts: 'featureCounts',
    libsvm: 'LIBSVM',
    'matrix-market': 'Matrix Market, 10x',
    'bag-of-words': 'Bag of words',
  };
  /** Their values are the file's own words. */
  const VERBATIM: ImportSetting[] = ['sheet', 'ids', 'quantity', 'encoding'];

  const wording = (setting: ImportSetting, value: string) =>
    VERBATIM.includes(setting) ? value : (FORMATS[value] ?? capitalised(value));
  const itemsOf = (text: string) =>
    text
      .split(';')
      .map((item) => item.trim())
      .filter(Boolean);

  /** Runs after every reading, since the value in force may be the same as before the user chose another. */
  const showing = (setting: ImportSetting) => (field: HTMLInputElement | HTMLSelectElement) => {
    field.value = String(guesses.find((guess) => guess.setting === setting)?.value ?? '');
  };

  function set(setting: ImportSetting, field: HTMLInputElement | HTMLSelectElement) {
    if (!field.reportValidity()) return;
    const value = field.type === 'number' ? Number(field.value) : field.value;
    onchange({ [setting]: field.value === '' ? undefined : value });
  }
</script>

<section class="card" aria-label="Settings">
  <h2>Read as</h2>
  {#each guesses as { setting, value, stated, values } (setting)}
    {@const { label, help } = IMPORT_SETTINGS[setting]}
    <label for="{id}-{setting}" title={capitalised(help)} class:stated>{label}</label>
    {#if values.length > 0}
      <select
        id="{id}-{setting}"
        class:asked={value === null}
        {@attach showing(setting)}
        onchange={(event) => set(setting, event.currentTarget)}
      >
        {#if value === null}<option value="">Choose</option>{:else if stated}<option value="">Guess again</option>{/if}
        {#each new Set([...values, ...(value === null ? [] : [String(value)])]) as each (each)}
          <option value={each}>{wording(setting, each)}</option>
        {/each}
      </select>
    {:else}
      <input
        id="{id}-{setting}"
        type={setting === 'n' || setting === 'skip' ? 'number' : 'text'}
        min={setting === 'n' ? 2 : 0}
        {@attach showing(setting)}
        onchange={(event) => set(setting, event.currentTarget)}
      />
    {/if}
  {/each}
  {#each LISTS as setting (setting)}
    {@const { label, help } = IMPORT_SETTINGS[setting]}
    <label for="{id}-{setting}" title={capitalised(help)} class:stated={options[setting]?.length}>{label}</label>
    <input
      id="{id}-{setting}"
      placeholder={HINTS[setting]}
      spellcheck="false"
      value={options[setting]?.join('; ') ?? ''}
      onchange={(event) => onchange({ [setting]: itemsOf(event.currentTarget.value) })}
    />
  {/each}
</section>

<style>
  section {
    --control: 28px;
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: center;
    gap: 6px var(--s2);
    font-size: var(--text-s);
  }
  h2 {
    grid-column: 1 / -1;
    margin-bottom: var(--s1);
  }
  label {
    color: var(--muted);
  }
  section input {
    padding: 0 var(--s2) 0 var(--s3);
  }
  .stated {
    color: var(--accent);
  }
  .asked {
    border-color: var(--danger);
  }
</style>
