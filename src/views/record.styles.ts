import { css } from 'lit';
import { overviewStyles } from './overview.styles.js';

export const recordStyles = css`
  .toolbar {
    justify-content: end;
    padding: 0.5em 1em;
    border-block-end: 1px solid var(--_line);
    font-size: 0.93em;
  }
  .toolbar > p {
    flex: 1 1 12em;
  }
  .toolbar input {
    flex: 1 1 9em;
    min-inline-size: 0;
    max-inline-size: 18em;
  }
  .banner {
    position: sticky;
    inset-block-start: var(--shl-pinned-top, 0);
    z-index: 2;
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: 0 1.3em;
    padding: 0.5em 1em;
    background: var(--_tint);
    border-block-end: 1px solid var(--_line);
  }
  .banner h2 {
    font-size: 1.4em;
  }
  .banner .flag {
    font-size: 0.6em;
    vertical-align: middle;
  }
  .stack.about {
    gap: 0.5em;
    padding-block: 0.6em;
  }
  .origin,
  .fields {
    display: flex;
    flex-wrap: wrap;
    gap: 0.1em 1.3em;
    min-inline-size: 0;
  }
  .fields {
    font-size: 0.9em;
  }
  .origin {
    align-items: baseline;
    font-size: 0.93em;
  }
  .origin details[open],
  .origin details .fields > div,
  .fields :is(.side, .otherLine) {
    flex-basis: 100%;
  }
  .origin summary {
    padding-block: 0.2em;
    color: var(--_accent);
    cursor: pointer;
  }
  .fields :is(.side, .otherLine) {
    display: flex;
    flex-direction: column-reverse;
    margin-block: 0.15em;
    padding-inline-start: 0.6em;
    border-inline-start: 2px solid var(--_line);
  }
  .fields .side dd {
    font-size: 1.05em;
  }
  .fields dt,
  .fields dd {
    display: inline;
  }
  .fields dt {
    color: var(--_muted);
    margin-inline-end: 0.2em;
  }
  .fields dd,
  .lines {
    white-space: pre-line;
  }
  .vital {
    font-size: 1em;
  }
  .vital dd {
    font-weight: 600;
  }
  h3 {
    font-size: 1.1em;
    margin-inline-end: auto;
  }
  .flag.quiet {
    color: var(--_muted);
    border-color: var(--_line);
    font-weight: 400;
  }
  /* What is over is plain to see, and quiet. Only a present danger is solid red. */
  .flag.negative {
    color: var(--_text);
    background: none;
    font-weight: 700;
  }
  .flag:is(
    [data-code='criticality-high'],
    [data-code='critical'],
    [data-code^='do-not'],
    [data-code$='-card'].negative,
    [data-code='deceased']
  ) {
    color: var(--_surface);
    background: var(--_danger);
    border-color: var(--_danger);
    -webkit-print-color-adjust: exact;
    print-color-adjust: exact;
  }
  .step {
    display: flex;
    gap: 0.4em;
  }
  .step > div {
    min-inline-size: 0;
  }
  .step > b {
    flex: none;
  }
  .step small {
    color: var(--_muted);
    font-size: 0.75em;
    letter-spacing: 0.04em;
  }
  /* A piece wraps only where it is wider than its line, so a number stays with its unit. */
  .piece {
    display: inline-block;
  }
  .amount {
    font-weight: 700;
  }
  ::slotted(.shl-button) {
    min-block-size: 2.3em;
    padding: 0.3em 0.8em;
    border: 1px solid color-mix(in srgb, var(--_text) 55%, var(--_surface));
    border-radius: calc(var(--_radius) * 0.75);
    color: inherit;
    background: var(--_surface);
    font: inherit;
    font-weight: 500;
    cursor: pointer;
  }
  button.icon {
    inline-size: 24px;
    vertical-align: middle;
    line-height: 0;
  }
  .icon svg {
    fill: none;
    stroke: currentColor;
  }
  .jump,
  .found {
    padding: 0 1em 0.9em;
  }
  .notices {
    display: grid;
    gap: 0.5em;
  }
  .notices:empty {
    position: absolute;
  }
  @container (max-width: 40em) {
    .toolbar input {
      max-inline-size: none;
    }
    .banner {
      padding-block: 0.35em;
    }
    .banner h2 {
      inline-size: 100%;
      font-size: 1.2em;
    }
    .banner .fields {
      column-gap: 0.8em;
      font-size: 0.87em;
    }
    .origin,
    .origin .fields {
      column-gap: 0.8em;
    }
    .origin {
      font-size: 0.87em;
    }
  }
  /* A pinned banner would leave no room on a very low screen, such as one that is zoomed far in. */
  @media print, (max-height: 26em) {
    .banner {
      position: static;
    }
  }
  ${overviewStyles}
`;
