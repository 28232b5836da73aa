import path from 'node:path';
import type { AnalysisSummary } from '../api/analysis.ts';
import { isProjectFile, PROJECT_EXTENSION } from '../api/bridge.ts';
import {
  CALL_SCHEMAS,
  type CallArguments,
  type CallInput,
  type CallName,
  type CallResults,
  type FileHandle,
  type WorkbenchEvent,
  type WorkbenchPort,
  type WorkbenchState,
} from '../api/calls.ts';
import type { DatasetSummary } from '../api/dataset.ts';
import { InputError, type Reply, required, toReply } from '../api/errors.ts';
import type { Recipe } from '../api/recipe.ts';
import { datasetWindow } from '../data/describe.ts';
import { Project } from '../store/project.ts';
import type { Imported, ReadRequest } from '../workers/jobs.ts';
import { Pool } from '../workers/pool.ts';
import { catalogue } from './catalogue.ts';
import { DataDesk } from './data-desk.ts';
import type { Bench, Handlers } from './desk.ts';
import { exampleRequest } from './examples.ts';
import { exploreDesk } from './explore-desk.ts';
import { exportDesk } from './export-desk.ts';
import { type Folders, freePath, userFolders } from './folders.ts';
import { Grants } from './grants.ts';
import { AnalysisQueue } from './queue.ts';
import { recentProjects, rememberProject } from './recent.ts';
import { recipeFor } from './replay.ts';
import { saveClusters } from './save-clusters.ts';
import { datasetsOf, defaultName, earlyWarnings, finished, predictionRecipe, resolveWork, type Work } from './work.ts';

interface Session {
  project: Project;
  queue: AnalysisQueue;
}

/** Implements the API over one open project. */
export class Workbench implements WorkbenchPort {
  readonly projectsFolder: string;
  private readonly folders: Folders;
  private readonly pool: Pool;
  private readonly grants = new Grants();
  private readonly listeners = new Set<(event: WorkbenchEvent) => void>();
  private session: Session | null = null;

  constructor({ threads, home }: { threads?: number; home?: string } = {}) {
    this.folders = userFolders(home);
    this.projectsFolder = this.folders.projects;
    this.pool = new Pool(threads);
  }

  private readonly bench: Bench = {
    pool: () => this.pool,
    project: () => this.open().project,
    grant: (file) => this.grant(file),
    pathOf: (id) => this.pathOf(id),
    add: (imported) => this.add(imported),
    emit: (event) => this.emit(event),
    submit: (args) => this.submit(args),
    announce: () => this.announce(),
  };

  private readonly desk = new DataDesk(this.bench);

  private readonly handlers: Handlers = {
    ...this.desk.handlers,
    ...exploreDesk(this.bench),
    ...exportDesk(this.bench),
    catalogue: () => catalogue(this.pool.threads),
    state: () => this.state(),
    createProject: ({ name, file }) => this.switchTo(this.create(name ?? 'Untitled', file)),
    openProject: ({ file }) => {
      const chosen = this.pathOf(file);
      return chosen === this.session?.project.path ? this.state() : this.switchTo(new Project(chosen));
    },
    closeProject: () => this.switchTo(null),
    importData: ({ file, annotations, options }) =>
      this.import({ file: this.pathOf(file), annotations: annotations.map((id) => this.pathOf(id)), options }),
    openExample: ({ example }) => this.import(exampleRequest(example)),
    datasetWindow: ({ dataset, samples, variables }) =>
      datasetWindow(this.open().project.dataset(dataset), samples, variables),
    submit: (args) => this.submit(args),
    check: ({ recipe }) => ({ warnings: earlyWarnings(this.resolve(recipe)) }),
    predict: ({ analysis, datasets }) =>
      this.submit({ recipe: predictionRecipe(finished(this.open().project, analysis), datasets) }),
    replay: (args) => this.replay(args),
    saveClusters: ({ analysis, name }) => {
      const saved = saveClusters(this.open().project, analysis, name);
      this.announce();
      return saved;
    },
    cancel: ({ analysis }) => {
      this.open().queue.cancel(analysis);
      return null;
    },
    analysis: ({ analysis }) => this.open().queue.current(this.open().project.analysis(analysis)),
  };

  async call<Name extends CallName>(name: Name, input: CallInput<Name>): Promise<CallResults[Name]> {
    const parsed = CALL_SCHEMAS[name].safeParse(input);
    if (parsed.success) return this.handlers[name](parsed.data as CallArguments<Name>);
    const [{ path: place, message }] = parsed.error.issues;
    throw new InputError(`The request is not valid at ${[name, ...place.map(String)].join('.')}. ${message}.`);
  }

  handle(name: unknown, args: unknown): Promise<Reply<unknown>> {
    return toReply(() => {
      if (typeof name !== 'string' || !Object.hasOwn(CALL_SCHEMAS, name))
        throw new InputError('There is no such call.');
      return this.call(name as CallName, args as CallInput<CallName>);
    });
  }

  subscribe(listener: (event: WorkbenchEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  grant(file: string): FileHandle {
    return this.grants.grant(file);
  }

  pathOf(id: string): string {
    return this.grants.pathOf(id);
  }

  async close(): Promise<void> {
    this.listeners.clear();
    await this.desk.close();
    await this.switchTo(null);
    await this.pool.close();
  }

  private open(): Session {
    if (!this.session) throw new InputError('No project is open. Open one, or open a table to start one.');
    return this.session;
  }

  private state(): WorkbenchState {
    const recent = recentProjects(this.folders).map((each) => ({
      ...each,
      name: path.parse(each.path).name,
      file: this.grant(each.path),
    }));
    if (!this.session) return { project: null, recent };
    const { project, queue } = this.session;
    const summary = project.summary();
    return { project: { ...summary, analyses: summary.analyses.map((analysis) => queue.current(analysis)) }, recent };
  }

  private emit(event: WorkbenchEvent): void {
    for (const listener of this.listeners) listener(event);
  }

  private announce(): void {
    try {
      this.emit({ type: 'state', state: this.state() });
    } catch (error) {
      // The file is out of reach. Nobody is waiting for this event, and the next call will say what is wrong.
      if (!(error instanceof InputError)) throw error;
    }
  }

  private create(name: string, file?: string): Project {
    const chosen = file === undefined ? freePath(this.projectsFolder, name, PROJECT_EXTENSION) : this.pathOf(file);
    return Project.create(isProjectFile(chosen) ? chosen : chosen + PROJECT_EXTENSION);
  }

  /** The new project is open before the old one closes, so a failure to open changes nothing. */
  private async switchTo(project: Project | null): Promise<WorkbenchState> {
    try {
      project?.summary();
    } catch (error) {
      project?.close();
      throw error;
    }
    const previous = this.session;
    this.session = project && {
      project,
      queue: new AnalysisQueue(project, this.pool, {
        changed: () => this.announce(),
        progress: (analysis, progress) =>
          this.session?.project === project && this.emit({ type: 'progress', analysis, progress }),
      }),
    };
    if (project) rememberProject(this.folders, project.path);
    await previous?.queue.stop();
    previous?.project.close();
    this.announce();
    return this.state();
  }

  private async import(request: ReadRequest): Promise<DatasetSummary> {
    return this.add(await this.pool.run('read', request));
  }

  private async add(imported: Imported): Promise<DatasetSummary> {
    if (!this.session) await this.switchTo(this.create(imported.dataset.name.replace(/(\.\w{1,6})?(\.gz)?$/i, '')));
    const summary = this.open().project.addDataset(imported);
    this.announce();
    return summary;
  }

  private resolve(recipe: Recipe): Work {
    const { project } = this.open();
    return resolveWork(recipe, datasetsOf(project, recipe), project);
  }

  private replay({ analysis, datasets }: CallArguments<'replay'>): AnalysisSummary {
    const { project } = this.open();
    const stored = finished(project, analysis);
    if (datasets)
      return this.submit({
        recipe: recipeFor(
          stored,
          datasets,
          datasets.map((id) => project.dataset(id)),
        ),
      });
    if (stored.kind === 'prediction') throw new InputError('To repeat a prediction, apply its model again.');
    return this.submit({
      recipe: { ...stored.recipe, origin: { kind: 'replay', analysis } },
      name: `Replay of ${stored.name}`,
    });
  }

  private submit({ recipe, name }: CallArguments<'submit'>): AnalysisSummary {
    const { project, queue } = this.open();
    const work = this.resolve(recipe);
    const id = project.addAnalysis(name?.trim() || defaultName(work), work.recipe);
    queue.add(id, work);
    this.announce();
    return required(
      project.analyses().find((analysis) => analysis.id === id),
      'the analysis was just added',
    );
  }
}
