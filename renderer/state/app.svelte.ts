import { SvelteMap } from 'svelte/reactivity';
import type { Progress } from '../../core/api/analysis.ts';
import type { WorkbenchState } from '../../core/api/calls.ts';
import type { Catalogue, ExampleDescription, FamilyId } from '../../core/api/catalogue.ts';
import { isActive, type LeavingQuestion } from '../../core/api/leaving.ts';
import type { Removable } from '../../core/api/project-calls.ts';
import type { Recipe, TableRecipe } from '../../core/api/recipe.ts';
import type { ImportSession, Source } from '../import/session.svelte.ts';

export interface FormStart {
  family?: FamilyId;
  /** That of an earlier analysis, to change. */
  recipe?: Recipe;
}

export type View =
  | { kind: 'start' }
  | { kind: 'import'; session: ImportSession<View> }
  | { kind: 'dataset'; id: number }
  | ({ kind: 'form'; dataset: number } & FormStart)
  | { kind: 'analysis'; id: number };

export type OpenDialog =
  | { kind: 'paste' }
  | { kind: 'exclude' }
  | { kind: 'newProject' }
  | { kind: 'export' }
  | { kind: 'saveClusters' }
  | { kind: 'reuse'; purpose: 'predict' | 'replay' }
  | { kind: 'saveAs' }
  | { kind: 'rename'; start: 'name' | 'note' }
  | { kind: 'shortcuts' }
  | { kind: 'leave'; question: LeavingQuestion; proceed: () => unknown };

/** News that needs no answer, and goes by itself. */
export interface Toast {
  text: string;
  action?: { label: string; run: () => unknown };
}

export interface Removed {
  item: Removable;
  name: string;
}

/** What the whole interface shares. The Workbench owns the project; this only mirrors it. */
class AppState {
  catalogue = $state.raw<Catalogue>();
  workbench = $state.raw<WorkbenchState>();
  readonly progress = new SvelteMap<number, Progress>();
  /** Where the datasets opened since launch came from. */
  readonly origins = new SvelteMap<number, { source?: Source; example?: ExampleDescription }>();
  /** The preparation last chosen on each dataset's screen. New analyses start from it. */
  readonly preparations = new SvelteMap<number, Pick<TableRecipe, 'steps' | 'scale'>>();

  connected = $state(true);
  /** What the user is waiting for. */
  busy = $state<string | null>(null);
  problem = $state.raw<{ title: string; message: string } | null>(null);
  toast = $state.raw<Toast | null>(null);
  /** What was deleted since the project was opened, latest last. */
  removed = $state.raw<Removed[]>([]);
  /** While this is set, another path means the same project in a new file. */
  moving = false;
  dialog = $state.raw<OpenDialog | null>(null);
  view = $state.raw<View>({ kind: 'start' });

  readonly project = $derived(this.workbench?.project ?? null);

  /** A dataset also comes back with an analysis that needs it, or by being imported again. */
  readonly restorable = $derived(
    this.removed.filter(({ item }) =>
      'dataset' in item
        ? !this.project?.datasets.some(({ id }) => id === item.dataset)
        : !this.project?.analyses.some(({ id }) => id === item.analysis),
    ),
  );

  readonly analysis = $derived.by(() => {
    const { view } = this;
    return view.kind === 'analysis' ? this.project?.analyses.find(({ id }) => id === view.id) : undefined;
  });

  /** The dataset that the view is about, or else the latest. */
  readonly dataset = $derived.by(() => {
    const { view } = this;
    const id = view.kind === 'dataset' ? view.id : view.kind === 'form' ? view.dataset : this.analysis?.datasets[0];
    return id === undefined ? this.project?.datasets.at(-1) : this.project?.datasets.find((each) => each.id === id);
  });

  method(id: string) {
    return this.catalogue?.methods.find((method) => method.id === id);
  }

  /** Another project opens at its latest work. */
  receive(state: WorkbenchState): void {
    const switched = !this.moving && state.project?.path !== this.project?.path;
    this.workbench = state;
    if (switched) {
      const [analysis, dataset] = [state.project?.analyses.at(-1), state.project?.datasets.at(-1)];
      if (analysis) this.view = { kind: 'analysis', id: analysis.id };
      else this.view = dataset ? { kind: 'dataset', id: dataset.id } : { kind: 'start' };
      [this.dialog, this.toast, this.removed] = [null, null, []];
      this.origins.clear();
      this.preparations.clear();
      this.progress.clear();
    }
    for (const analysis of state.project?.analyses ?? []) if (!isActive(analysis)) this.progress.delete(analysis.id);
  }
}

export const app = new AppState();
