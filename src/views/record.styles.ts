import { css } from 'lit';
import { rowStyles } from './row.styles.js';

export const recordStyles = css`
  .toolbar {
    padding: 0.5em 1em;
    border-block-end: 1px solid var(--_line);
    font-size: 0.93em;
  }
  .toolbar > :first-child {
    flex: 1 1 12em;
  }
  .toolbar input {
    flex: 1 1 9em;
    min-inline-size: 0;
    max-inline-size: 18em;
  }
  .banner {
    display: grid;
    gap: 0.25em;
    padding: 0.9em 1em;
    background: var(--_tint);
    border-block-end: 1px solid var(--_line);
  }
  .banner h2 {
    font-size: 1.55em;
  }
  .banner .flag {
    font-size: 0.6em;
    vertical-align: middle;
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
  .flag.negative {
    color: var(--_surface);
    background: var(--_danger);
    border-color: var(--_danger);
    print-color-adjust: exact;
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
  ${rowStyles}
`;
