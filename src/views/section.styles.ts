import { css } from 'lit';
import { rowStyles } from './row.styles.js';

export const sectionStyles = css`
  .count {
    color: var(--_muted);
    font-weight: 400;
    font-size: 0.87em;
    margin-inline-start: 0.2em;
  }
  .compact :is(.banner, section, .about, .overview) {
    padding-inline: 0.6em;
  }
  .compact .banner h2 {
    font-size: 1.15em;
  }
  .block .name:hover {
    text-decoration: underline;
  }
  @media print {
    .footnotes .printed.controls {
      display: inline !important;
    }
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
  .empty {
    font-weight: 600;
  }
  .rows ~ .empty {
    margin-block-start: 0.4em;
    font-weight: 400;
  }
  .empty:not(.none) {
    color: var(--_caution);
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
  .source {
    display: inline-block;
    padding: 0 0.5em;
    border-radius: 0.7em;
    color: var(--_muted);
    background: var(--_tint);
    font-size: 0.8em;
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
  .compact section {
    padding-block: 0.3em;
    font-size: 0.93em;
  }
  @container (max-width: 40em) {
    .jump .menu {
      display: block;
      inline-size: 100%;
      font-weight: 600;
    }
    .jump:not(.open) > :not(.menu) {
      display: none;
    }
  }
  ${rowStyles}
`;
