<script lang="ts" module>
  const RING = 'M12 3a9 9 0 1 0 0 18a9 9 0 0 0 0-18';
  const PATHS = {
    plus: 'M12 5v14M5 12h14',
    close: 'M6 6l12 12M18 6L6 18',
    check: 'M5 12.5l4.5 4.5L19 7.5',
    table: 'M4 5h16v14H4zM4 10h16M10 5v14',
    folder: 'M3 6h6l2 2.5h10V19H3z',
    open: 'M12 15V4M7.5 8.5L12 4l4.5 4.5M4 15v5h16v-5',
    save: 'M12 4v11M7.5 10.5L12 15l4.5-4.5M4 15v5h16v-5',
    play: 'M7 4.5v15l12-7.5z',
    warning: 'M12 4L2.5 20h19zM12 10v4.5M12 17.4v.1',
    info: `${RING}M12 11v5.5M12 7.6v.1`,
    clock: `${RING}M12 7v5l3 2`,
    stop: `${RING}M5.7 5.7l12.6 12.6`,
    spinner: 'M12 3a9 9 0 1 0 9 9',
    contrast: `${RING}M12 3v18M12 8h8M12 12h9M12 16h8`,
    left: 'M14.5 6l-6 6 6 6',
    right: 'M9.5 6l6 6-6 6',
    up: 'M6 14.5l6-6 6 6',
    down: 'M6 9.5l6 6 6-6',
  };
  export type IconName = keyof typeof PATHS;
</script>

<script lang="ts">
  const { name, size = 16 }: { name: IconName; size?: number } = $props();
</script>

<svg viewBox="0 0 24 24" width={size} height={size} aria-hidden="true" class:turning={name === 'spinner'}>
  <path d={PATHS[name]} />
</svg>

<style>
  svg {
    flex: none;
    fill: none;
    stroke: currentColor;
    stroke-width: 2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  @media (prefers-reduced-motion: no-preference) {
    .turning {
      animation: turn 1s linear infinite;
    }
  }
  @keyframes turn {
    to {
      rotate: 1turn;
    }
  }
</style>
