import type { AnalysisStatus } from '../../core/api/analysis.ts';

export const STATUS_LOOKS = {
  queued: { label: 'Waiting', icon: 'clock', colour: 'var(--muted)' },
  running: { label: 'Running', icon: 'spinner', colour: 'var(--accent)' },
  done: { label: 'Done', icon: 'check', colour: 'var(--good)' },
  failed: { label: 'Failed', icon: 'warning', colour: 'var(--danger)' },
  cancelled: { label: 'Cancelled', icon: 'stop', colour: 'var(--muted)' },
  interrupted: { label: 'Interrupted', icon: 'warning', colour: 'var(--caution)' },
} as const satisfies Record<AnalysisStatus, unknown>;

export function formatDuration(seconds: number): string {
  if (seconds < 90) return `${Math.max(1, Math.round(seconds))} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
