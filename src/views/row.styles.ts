import { css } from 'lit';

/** A section's table, which becomes a list where it is narrow. */
export const rowStyles = css`
  table {
    inline-size: 100%;
    border-collapse: collapse;
    font: inherit;
    color: inherit;
  }
  th,
  td {
    padding-block: 0.35em;
    padding-inline: 0 1em;
    text-align: start;
    vertical-align: baseline;
  }
  thead th {
    color: var(--_muted);
    font-size: 0.8em;
    font-weight: 500;
  }
  .rows {
    table-layout: fixed;
  }
  .row,
  .group {
    border-block-start: 1px solid var(--_line);
    break-inside: avoid;
  }
  thead .name:has(+ .detail, + .extra) {
    inline-size: 36%;
  }
  thead .extra:nth-child(2) {
    inline-size: auto;
  }
  thead .extra {
    inline-size: 17%;
  }
  thead .date {
    inline-size: 17%;
  }
  .row .name {
    font-weight: 600;
  }
  [data-topic='medications'] thead .name:has(+ .detail) {
    inline-size: 30%;
  }
  [data-topic='medications'] thead :is(.extra, .date) {
    inline-size: 15%;
  }
  .flowsheet thead .name.name {
    inline-size: 24%;
  }
  .flowsheet thead :is(.extra, .date) {
    inline-size: 12%;
  }
  .flowsheet thead .earlier {
    inline-size: 38%;
  }
  .flowsheet .date {
    padding-inline-end: 1em;
  }
  .earlier {
    padding-inline-end: 0;
  }
  @media screen {
    /* Most of a flowsheet's layout is here. The clip margin leaves room for a focus ring. */
    .history {
      content-visibility: auto;
      contain-intrinsic-block-size: auto 4em;
      overflow-clip-margin: 4px;
    }
    td.earlier {
      padding-block-start: 0.45em;
      vertical-align: top;
    }
  }
  :is([data-topic='results'], [data-topic='vitals']) .is-current:not(.is-earlier) .detail,
  [data-topic='immunizations'] .is-current:not(.is-earlier) .date {
    color: inherit;
    font-weight: 700;
  }
  .row:is(.is-past, .is-error, .is-earlier) .name {
    font-weight: 400;
  }
  .history,
  .history ul {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: 0.1em 1em;
  }
  .history {
    font-size: 0.93em;
  }
  .history .when {
    display: block;
  }
  .history .narrow {
    display: none;
  }
  .history figure {
    align-self: center;
  }
  .history button {
    font-size: 0.87em;
  }
  [data-topic='people'] thead .extra {
    inline-size: 42%;
  }
  .row .extra,
  .row .date {
    color: var(--_muted);
    font-size: 0.93em;
  }
  .date {
    padding-inline-end: 0;
    font-variant-numeric: tabular-nums;
  }
  .group td {
    padding: 0.2em 0.5em;
    background: var(--_tint);
    font-size: 0.85em;
    font-weight: 600;
  }
  .below > td {
    padding: 0 0 0.45em;
  }
  .depth-1 > :first-child {
    padding-inline-start: 1.2em;
  }
  .depth-2 > :first-child {
    padding-inline-start: 2.4em;
  }
  .depth-3 > :first-child {
    padding-inline-start: 3.6em;
  }
  .opens {
    padding-block: 0.25em;
    cursor: pointer;
  }
  .opens:hover {
    text-decoration: underline;
  }
  .opens::after {
    content: '';
    display: inline-block;
    margin-inline: 0.35em 0.1em;
    border: 0.27em solid transparent;
    border-block-start-color: var(--_muted);
    border-block-end: 0;
    vertical-align: 0.15em;
    forced-color-adjust: none;
  }
  .opens[aria-expanded='true']::after {
    rotate: 180deg;
  }
  thead button.link {
    min-inline-size: 24px;
    padding: 0;
    color: inherit;
  }
  [aria-sort] button::after {
    content: ' ↑' / '';
  }
  [aria-sort='descending'] button::after {
    content: ' ↓' / '';
  }
  @container (max-width: 38em) {
    .rows,
    .rows > tbody,
    .rows > tbody > tr,
    .rows > tbody > tr > * {
      display: block;
    }
    .rows > thead,
    .rows > thead > tr {
      display: flex;
      flex-wrap: wrap;
    }
    .rows > thead th {
      inline-size: auto !important;
      padding-block: 0;
    }
    .rows > thead:not(:has(button)) {
      display: none;
    }
    .rows > tbody > .depth-1,
    .rows > tbody > .depth-2,
    .rows > tbody > .depth-3 {
      padding-inline-start: 1em;
    }
    .rows > tbody > tr[class*='depth-'] > :first-child {
      padding-inline-start: 0;
    }
    .rows > tbody > .row > :is(.extra, .date) {
      display: inline-block;
    }
    .rows > tbody > .row > td:is(:not(:has(*))),
    .rows > thead .earlier,
    .history li:nth-child(n + 2),
    .history > .when,
    .history .wide {
      display: none;
    }
    .history .narrow,
    .history li .when {
      display: inline;
    }
    .row {
      padding-block: 0.45em;
    }
    .row > *,
    .row > .earlier {
      padding-block: 0;
    }
  }
`;
