import { css } from 'lit';

/**
 * What every element shares. A page's resets reach the host but not `.frame`, so the box and every inherited property
 * are set there. `--shl-*` properties are the page's to set, and `--_*` are ours.
 */
export const theme = css`
  :host {
    /* A track that may be narrower than the frame's intrinsic size, for parents that shrink to fit. */
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    min-inline-size: 0;
  }
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  *,
  ::before,
  ::after {
    box-sizing: border-box;
  }
  .frame {
    all: initial;
    display: block;
    box-sizing: border-box;
    visibility: inherit;
    color-scheme: var(--shl-color-scheme, light dark);
    --_surface: var(--shl-background, light-dark(#fff, #15191e));
    --_text: var(--shl-color, light-dark(#18222d, #e7ebf0));
    --_accent: var(--shl-accent, light-dark(#0b5cad, #82b9f5));
    --_muted: color-mix(in srgb, var(--_text) 72%, var(--_surface));
    --_line: var(--shl-border-color, color-mix(in srgb, var(--_text) 15%, var(--_surface)));
    --_tint: color-mix(in srgb, var(--_text) 4%, var(--_surface));
    --_danger: light-dark(#a3160e, #ffaaa3);
    --_danger-tint: light-dark(#fdeeec, #3a1b1a);
    --_caution: light-dark(#714a00, #f3cd7c);
    --_caution-tint: light-dark(#fdf4dc, #33290f);
    --_good: light-dark(#11603a, #8adcb0);
    --_good-tint: light-dark(#e8f6ee, #12301f);
    --_radius: var(--shl-radius, 0.5em);
    font: var(--shl-font-size, 15px) / 1.4 var(--shl-font-family, system-ui, sans-serif);
    color: var(--_text);
    background: var(--_surface);
    border: 1px solid var(--_line);
    border-radius: var(--_radius);
    overflow-wrap: anywhere;
    container-type: inline-size;
    contain-intrinsic-inline-size: 40em;
  }
  /* System colours follow color-scheme too, so a hue mixed with one is dark on light and light on dark. */
  @supports not (color: light-dark(#fff, #000)) {
    .frame {
      --_surface: var(--shl-background, Canvas);
      --_text: var(--shl-color, CanvasText);
      --_accent: var(--shl-accent, color-mix(in srgb, #18f 55%, CanvasText));
      --_danger: color-mix(in srgb, #f21 55%, CanvasText);
      --_danger-tint: color-mix(in srgb, #f21 10%, Canvas);
      --_caution: color-mix(in srgb, #d90 50%, CanvasText);
      --_caution-tint: color-mix(in srgb, #d90 15%, Canvas);
      --_good: color-mix(in srgb, #2a6 55%, CanvasText);
      --_good-tint: color-mix(in srgb, #2a6 10%, Canvas);
    }
  }
  h2,
  h3,
  h4,
  p,
  dl,
  dd,
  figure {
    margin: 0;
  }
  h2 {
    font-size: 1.2em;
    line-height: 1.25;
  }
  button,
  input,
  select {
    font: inherit;
    color: inherit;
    background: var(--_surface);
    min-block-size: 2.3em;
    max-inline-size: 100%;
    padding: 0.3em 0.8em;
    border: 1px solid color-mix(in srgb, var(--_text) 55%, var(--_surface));
    border-radius: calc(var(--_radius) * 0.75);
  }
  button {
    cursor: pointer;
    font-weight: 500;
    overflow-wrap: break-word;
  }
  button:hover {
    background: var(--_tint);
  }
  button[aria-pressed='true'] {
    border: 2px solid var(--_accent);
    font-weight: 700;
  }
  ::placeholder {
    color: var(--_muted);
    opacity: 1;
  }
  button.primary {
    color: var(--_surface);
    background: var(--_accent);
    border-color: var(--_accent);
  }
  button.link {
    min-block-size: 24px;
    padding: 0 0.2em;
    border: 0;
    color: var(--_accent);
    background: none;
    text-align: start;
  }
  button.link:hover {
    text-decoration: underline;
  }
  :disabled,
  [aria-disabled='true'] {
    opacity: 0.6;
    cursor: default;
  }
  :focus-visible {
    outline: 2px solid var(--_accent);
    outline-offset: 2px;
  }
  /* Outside the frame, the ring would lie on the page's colours. */
  .frame:focus-visible {
    outline-offset: -2px;
  }
  progress {
    inline-size: min(100%, 18em);
    accent-color: var(--_accent);
  }
  .stack {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.7em;
    padding: 1em;
  }
  .cluster {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.5em;
  }
  .muted {
    color: var(--_muted);
  }
  .notice {
    padding: 0.5em 0.8em;
    border-inline-start: 4px solid;
    border-radius: 0.25em;
    background: var(--_tint);
  }
  .negative,
  .alert {
    color: var(--_danger);
    background: var(--_danger-tint);
  }
  .caution {
    color: var(--_caution);
    background: var(--_caution-tint);
  }
  .good {
    color: var(--_good);
    background: var(--_good-tint);
  }
  .closing {
    position: fixed;
    z-index: 10;
    inset: 1em 1em auto;
    inline-size: auto;
    margin: 0;
  }
  .flag {
    display: inline-block;
    padding: 0 0.45em;
    border: 1px solid;
    border-radius: 0.3em;
    font-size: 0.82em;
    font-weight: 600;
  }
  .unseen {
    position: absolute;
    inline-size: 1px;
    block-size: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
  @media print {
    :host {
      display: block;
    }
    .frame {
      color-scheme: light;
      border: 0;
    }
    .controls {
      display: none !important;
    }
  }
`;
