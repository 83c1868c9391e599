import { css } from 'lit';

export const ehrStyles = css`
  .chart {
    background: var(--_tint);
    border-radius: var(--_radius) var(--_radius) 0 0;
  }
  .chart .who {
    flex: 1 1 14em;
  }
  .review,
  .outcome,
  .record {
    border-block-start: 1px solid var(--_line);
  }
  .pinned {
    position: sticky;
    z-index: 3;
    border-radius: 0;
  }
  .pinned.floating {
    position: fixed;
    inset: auto;
    margin: 0;
    border-width: 0;
    border-inline-start-width: 4px;
  }
  /* With no top layer to float in, a container would hold the warning inside itself. */
  @supports not selector(:popover-open) {
    .frame {
      container-type: normal;
    }
  }
  .choice {
    display: flex;
    flex-wrap: wrap;
    gap: 0 1em;
    padding-block: 0.25em;
    border-block-end: 1px solid var(--_line);
  }
  .choice > * {
    flex: 1 1 16em;
  }
  .held {
    padding-block: 0.15em;
    padding-inline-start: calc(24px + 0.5em);
    box-sizing: border-box;
  }
  .detail {
    display: block;
    white-space: pre-line;
  }
  .candidate {
    display: grid;
    justify-items: start;
    gap: 0.5em;
    padding: 0.7em;
    border: 1px solid var(--_line);
    border-radius: var(--_radius);
  }
  .candidate table {
    inline-size: 100%;
  }
  summary {
    min-block-size: 24px;
    font-weight: 600;
    cursor: pointer;
  }
  li {
    padding-block: 0.15em;
  }
  fieldset {
    min-inline-size: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  legend {
    padding: 0;
    font-weight: 600;
  }
  label {
    display: flex;
    gap: 0.5em;
    padding-block: 0.15em;
  }
  [type='checkbox'] {
    flex: none;
    inline-size: 24px;
    min-block-size: 24px;
    block-size: 24px;
    margin: 0;
    accent-color: var(--_accent);
  }
  table {
    max-inline-size: 44em;
    border-collapse: collapse;
    font: inherit;
    color: inherit;
  }
  th,
  td {
    padding: 0.25em 0.3em;
    border-block-end: 1px solid var(--_line);
    text-align: start;
  }
  th {
    font-size: 0.85em;
    overflow-wrap: normal;
  }
  thead th {
    color: var(--_muted);
    font-weight: 500;
  }
  ul {
    margin: 0.5em 0 0;
    padding-inline-start: 1.2em;
  }
  @media print {
    .chart,
    .review,
    .outcome,
    shl-scanner {
      display: none;
    }
  }
`;
