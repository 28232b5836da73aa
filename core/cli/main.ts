// The command line. Each command loads its own code, so that a quick one starts quickly.
import { Command, CommanderError } from 'commander';
import { toFailure } from '../api/errors.ts';
import { logErrors } from '../app/error-log.ts';
import { VERSION } from '../numeric/assets.ts';
import { type AnalysisFlags, THREADS_FLAG, withAnalysisFlags } from './analysis-flags.ts';
import {
  ANALYSIS_FLAG,
  type ExportFlags,
  OUT_FLAG,
  type OutputFlags,
  withExportFlags,
  withOutputFlags,
} from './export-flags.ts';
import { commaList, repeated, wholeNumber } from './flag-values.ts';
import { type ImportFlags, withImportFlags } from './import-flags.ts';
import { note } from './print.ts';

const EXIT_STATUS = { input: 2, fault: 1, cancelled: 130 };

const log = logErrors('command line');

const program = new Command('loadstone')
  .description('Finds the few variables that matter in a wide table, and says how far to trust them.')
  .version(VERSION)
  .enablePositionalOptions()
  .exitOverride();

const JSON_FLAG = ['--json', 'print JSON'] as const;
const PORT_FLAG = ['--port <N>', 'the port to serve on (default: any free one)', wholeNumber(0, 65535)] as const;

program
  .argument('[project]', 'a project to open in the app')
  .option('--browser', 'serve the interface to a browser instead of opening a window')
  .option(...PORT_FLAG)
  .action(async (project: string | undefined, flags: { browser?: boolean; port?: number }) => {
    if (project !== undefined && !/[./\\]/.test(project))
      program.error(`error: unknown command '${project}'. See loadstone --help.`);
    await (await import('./open.ts')).openCommand(project, flags);
  });

program
  .command('serve [project]')
  .description('serve the interface to a browser on this computer, and print its address')
  .option(...PORT_FLAG)
  .action(async (project: string | undefined, flags: { port?: number }) =>
    (await import('./serve/index.ts')).serveCommand(project, flags),
  );

program
  .command('methods')
  .description('list the methods, their parameters and the preparation steps')
  .option(...JSON_FLAG)
  .action(async (flags: { json?: boolean }) => (await import('./commands/methods.ts')).methodsCommand(flags));

withImportFlags(program.command('inspect <file>').description('say how a file is read'))
  .option(...JSON_FLAG)
  .action(async (file: string, flags: ImportFlags & { json?: boolean }) =>
    (await import('./commands/inspect.ts')).inspectCommand(file, flags),
  );

const run = program.command('run <file...>').description('tune, fit and validate a method');
withAnalysisFlags(withImportFlags(run.requiredOption('--method <ID>', 'see "loadstone methods"')))
  .option(...JSON_FLAG)
  .action(async (files: string[], flags: ImportFlags & AnalysisFlags & { method: string }) =>
    (await import('./commands/run.ts')).runCommand(files, [flags.method], flags),
  );

const compare = program.command('compare <file...>').description('run several methods of a family on the same folds');
withAnalysisFlags(withImportFlags(compare.requiredOption('--methods <ID,ID,...>', 'two or more', commaList)))
  .option(...JSON_FLAG)
  .action(async (files: string[], flags: ImportFlags & AnalysisFlags & { methods: string[] }) => {
    if (flags.methods.length < 2) program.error('error: a comparison needs at least two methods.');
    await (await import('./commands/run.ts')).runCommand(files, flags.methods, flags);
  });

type ProjectFlags = ImportFlags & OutputFlags & { analysis?: number; data?: string[] };

const withProjectFlags = (command: Command): Command =>
  withOutputFlags(withImportFlags(command.option(...ANALYSIS_FLAG)).option(...OUT_FLAG))
    .option(...THREADS_FLAG)
    .option(...JSON_FLAG);

withProjectFlags(
  program.command('predict <project> <file...>').description('apply a saved model to new samples'),
).action(async (project: string, files: string[], flags: ProjectFlags) =>
  (await import('./commands/predict.ts')).predictCommand(project, files, flags),
);

const replay = program.command('replay <project>').description('run a stored recipe again and confirm its fingerprint');
withProjectFlags(
  replay.option('--data <FILE>', 'run it on this file instead; repeat for several tables', repeated),
).action(async (project: string, flags: ProjectFlags) =>
  (await import('./commands/replay.ts')).replayCommand(project, flags),
);

const resume = program.command('resume <project>').description('finish an interrupted or cancelled analysis');
withOutputFlags(resume.option(...ANALYSIS_FLAG).option(...OUT_FLAG))
  .option(...THREADS_FLAG)
  .option(...JSON_FLAG)
  .action(async (project: string, flags: ProjectFlags) =>
    (await import('./commands/resume.ts')).resumeCommand(project, flags),
  );

program
  .command('annotate <project>')
  .description("save an analysis's clusters as an annotation, in a new dataset of the project")
  .option(...ANALYSIS_FLAG)
  .option('--name <NAME>', "the annotation's name", 'cluster')
  .option(...JSON_FLAG)
  .action(async (project: string, flags: { analysis?: number; name: string; json?: boolean }) =>
    (await import('./commands/annotate.ts')).annotateCommand(project, flags),
  );

program
  .command('list <project>')
  .description("list a project's analyses")
  .option(...JSON_FLAG)
  .action(async (project: string, flags: { json?: boolean }) =>
    (await import('./commands/list.ts')).listCommand(project, flags),
  );

withExportFlags(
  program.command('export <project>').description("write an analysis's tables, figures and report"),
).action(async (project: string, flags: ExportFlags) =>
  (await import('./commands/export.ts')).exportCommand(project, flags),
);

// A reader such as `head` may leave early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_STATUS.input;
  } else {
    const { kind, message, stack } = toFailure(error);
    note(
      kind === 'fault'
        ? `This is a fault in Loadstone, not in your input.\n${stack ?? message}\nIt is noted in ${log.file}.`
        : message,
    );
    process.exitCode = EXIT_STATUS[kind];
  }
}
