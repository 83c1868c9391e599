import { css } from 'lit';
import { overviewStyles } from './overview.styles.js';
import { rowStyles } from './row.styles.js';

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
  section {
    padding: 0.7em 1em 0.9em;
    border-block-start: 1px solid var(--_line);
  }
  .paged > section {
    content-visibility: auto;
    contain-intrinsic-block-size: auto 14em;
  }
  section > header {
    margin-block-end: 0.2em;
  }
  section > header .link {
    font-size: 0.87em;
  }
  h3 {
    font-size: 1.1em;
    margin-inline-end: auto;
  }
  .count {
    color: var(--_muted);
    font-weight: 400;
    font-size: 0.87em;
    margin-inline-start: 0.2em;
  }
  .empty {
    font-weight: 600;
  }
  .empty:not(.none) {
    color: var(--_caution);
  }
  .flag {
    display: inline-block;
    padding: 0 0.45em;
    border: 1px solid;
    border-radius: 0.3em;
    font-size: 0.82em;
    font-weight: 600;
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
    print-color-adjust: exact;
  }
  .is-past .flag.flag:not([data-code='sources-disagree'], [data-code$='-card']),
  .is-error .flag.alert {
    color: var(--_muted);
    background: none;
    border-color: currentColor;
  }
  mark {
    color: var(--_text);
    background: color-mix(in srgb, #ffd400 45%, var(--_surface));
    font-weight: 700;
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
  .source {
    display: inline-block;
    padding: 0 0.5em;
    border-radius: 0.7em;
    color: var(--_muted);
    background: var(--_tint);
    font-size: 0.8em;
  }
  ::slotted(.shl-button) {
    min-block-size: 2.3em;
    padding: 0.3em 0.8em;
    border: 1px solid color-mix(in srgb, var(--_text) 50%, var(--_surface));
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
  .jump {
    gap: 0.3em;
    font-size: 0.85em;
  }
  .jump button {
    min-block-size: 2em;
    padding: 0 0.6em;
    border-color: var(--_line);
    font-weight: 400;
  }
  .jump .menu {
    display: none;
  }
  .notices {
    display: grid;
    gap: 0.5em;
  }
  .notices:empty {
    position: absolute;
  }
  .more {
    margin-block-start: 0.4em;
  }
  .narrative {
    margin-block: 0.4em;
    padding: 0.5em 0.8em;
    border-inline-start: 3px solid var(--_line);
    overflow: auto;
    overflow-wrap: break-word;
    contain: paint;
  }
  .narrative :is(h1, h2, h3, h4, h5, h6) {
    font-size: 1em;
    margin: 0.5em 0 0.2em;
  }
  .narrative p + p {
    margin-block-start: 0.5em;
  }
  .narrative :is(td, th) {
    padding: 0.2em 0.5em;
    border: 1px solid var(--_line);
  }
  img {
    max-inline-size: 100%;
  }
  .bold {
    font-weight: 700;
  }
  .struck {
    text-decoration: line-through;
  }
  .compact :is(.banner, section, .about, .overview) {
    padding-inline: 0.6em;
  }
  .compact .banner h2 {
    font-size: 1.15em;
  }
  .compact section {
    padding-block: 0.3em;
    font-size: 0.93em;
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
    .jump .menu {
      display: block;
      inline-size: 100%;
      font-weight: 600;
    }
    .jump:not(.open) > :not(.menu) {
      display: none;
    }
  }
  /* A pinned banner would leave no room on a very low screen, such as one that is zoomed far in. */
  @media print, (max-height: 26em) {
    .banner {
      position: static;
    }
  }
  ${rowStyles}
  ${overviewStyles}
`;
