// What the user last chose for an export. It holds until Loadstone closes, so that the figures of one paper match.
import {
  DEFAULT_DPI,
  type ExportFormat,
  type ExportOptions,
  FIGURE_LIMITS,
  type FigureFormat,
  type Paper,
} from '../../core/api/export-calls.ts';

interface Settings {
  formats: ExportFormat[];
  figureFormat: FigureFormat;
  /** An empty field is null, and takes the default. */
  width: number | null;
  height: number | null;
  dpi: number | null;
  decimalComma: boolean;
  paper: Paper;
}

export const settings = $state<Settings>({
  formats: ['csv', 'html'],
  figureFormat: 'png',
  width: null,
  height: null,
  dpi: DEFAULT_DPI,
  decimalComma: false,
  paper: /-(US|CA)$/.test(navigator.language) ? 'letter' : 'a4',
});

/** The form refuses a number that is out of range, but only while its field is shown. */
function inRange(name: keyof typeof FIGURE_LIMITS): number | undefined {
  const [value, [least, most]] = [settings[name], FIGURE_LIMITS[name]];
  if (value === null || value < least || value > most) return undefined;
  return name === 'dpi' ? Math.round(value) : value;
}

export const exportOptions = (): ExportOptions => ({
  ...{ width: inRange('width'), height: inRange('height'), dpi: inRange('dpi') },
  ...{ decimalComma: settings.decimalComma, paper: settings.paper },
});
