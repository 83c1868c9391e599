import { css } from 'lit';

export const overviewStyles = css`
  .overview,
  .columns,
  .columns > div {
    display: grid;
    gap: 0.6em;
    align-content: start;
  }
  .overview {
    padding: 0 1em 0.9em;
  }
  .columns {
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 18em), 1fr));
  }
  .block {
    min-inline-size: 0;
    padding: 0.5em 0.8em 0.6em;
    border: 1px solid var(--_line);
    border-radius: var(--_radius);
    break-inside: avoid;
  }
  .block.filled:is([data-block='allergies'], [data-block='alerts']) {
    border-inline-start: 4px solid var(--_danger);
  }
  .block[data-block='check'] {
    border-inline-start: 4px solid var(--_caution);
  }
  .block h3 {
    margin: 0 0 0.15em;
    color: var(--_muted);
    font-size: 0.87em;
  }
  .block ul,
  .history ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  .block li + li {
    margin-block-start: 0.25em;
  }
  .block .name {
    margin-inline-end: 0.2em;
    font-weight: 600;
    cursor: pointer;
  }
  .urgent .name {
    color: var(--_danger);
    font-weight: 700;
  }
  .block .step {
    font-size: 0.93em;
  }
  .statement {
    font-weight: 600;
  }
  .statement.is-caution {
    color: var(--_caution);
  }
  .filled .statement {
    font-size: 0.94em;
    font-weight: 400;
  }
  .when {
    display: inline-block;
    color: var(--_muted);
    font-size: 0.87em;
  }
  .footnotes,
  .footnotes button.link {
    padding: 0;
    font-size: 0.94em;
    font-weight: 400;
  }
`;
