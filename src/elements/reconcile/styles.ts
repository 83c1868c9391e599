import { css } from 'lit';

export const styles = css`
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  header {
    justify-content: space-between;
  }
  h2 .muted {
    display: inline-block;
    font-size: 0.8em;
    font-weight: 400;
  }
  h3 {
    font-size: 1.05em;
  }
  h4 {
    margin-block-start: 0.7em;
    color: var(--_muted);
    font-size: 0.87em;
  }
  button,
  input:not([type='checkbox']),
  select {
    min-block-size: 2.75em;
  }
  summary {
    padding-block: 0.3em;
    color: var(--_accent);
    cursor: pointer;
  }
  .item {
    position: relative;
    padding-block: 0.45em;
    border-block-end: 1px solid var(--_line);
  }
  .item.open {
    margin-block-start: 0.6em;
    padding: 0.6em 0.8em 0.3em;
    border: 1px solid var(--_line);
    border-inline-start: 4px solid var(--_caution);
    border-radius: var(--_radius);
  }
  .item .cluster,
  .group .cluster {
    align-items: end;
    margin-block: 0.4em;
  }
  .title {
    padding-inline-end: 5.5em;
  }
  .item > details > summary {
    position: absolute;
    inset-block-start: 0.2em;
    inset-inline-end: 0;
    font-size: 0.9em;
  }
  .item.open > details > summary {
    inset-block-start: 0.35em;
    inset-inline-end: 0.8em;
  }
  .title .muted,
  .said .muted,
  .made {
    font-size: 0.87em;
  }
  .said .muted {
    display: inline-block;
  }
  .lines li,
  .lines label {
    display: flex;
    flex: 1 1 14em;
    align-items: center;
    gap: 0.3em 0.7em;
  }
  .open .lines li {
    flex-wrap: wrap;
    margin-block: 0.45em;
    padding-inline-start: 0.6em;
    border-inline-start: 2px solid var(--_line);
  }
  .said {
    flex: 1 1 14em;
  }
  .open .said bdi {
    display: block;
  }
  [type='checkbox'] {
    flex: none;
    inline-size: 1.5em;
    min-block-size: 1.5em;
    margin: 0;
  }
  .field {
    display: grid;
    flex: 1 1 11em;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.15em;
    font-size: 0.93em;
  }
  table {
    inline-size: 100%;
    margin-block-start: 0.4em;
    border-collapse: collapse;
  }
  th,
  td {
    padding: 0.25em 0.4em;
    text-align: start;
    vertical-align: top;
    overflow-wrap: break-word;
  }
  td bdi {
    overflow-wrap: anywhere;
  }
  th {
    font-size: 0.87em;
    font-weight: 400;
  }
  tr.caution td {
    font-weight: 700;
  }
  @media print {
    button,
    summary,
    .field {
      display: none;
    }
  }
`;
