import { css } from 'lit';

export const shareStyles = css`
  fieldset {
    min-inline-size: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  legend,
  h3,
  .field > label {
    padding: 0;
    font-size: 1em;
    font-weight: 600;
  }
  .fields,
  .mentions,
  .question {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.7em;
  }
  .choices {
    margin-block: 0.3em 0.5em;
  }
  .choice {
    border-block-end: 1px solid var(--_line);
  }
  .choice > .cluster {
    flex-wrap: nowrap;
  }
  .choice button,
  .choice > .cluster .muted {
    flex: none;
  }
  .entries,
  .mentions ul {
    max-block-size: 18em;
    overflow-y: auto;
  }
  .entries {
    padding-block-end: 0.4em;
    padding-inline-start: 1.7em;
  }
  .entries label {
    padding-block: 0.15em;
  }
  .loss {
    margin-block-end: 0.3em;
    padding-inline-start: 1.7em;
  }
  .documents .entries {
    padding-inline-start: 0.2em;
  }
  .documents .entries label {
    align-items: start;
    padding-block: 0.3em;
  }
  .documents [type='checkbox'] {
    margin-block-start: 0.15em;
  }
  .mentions li + li {
    margin-block-start: 0.5em;
  }
  mark {
    color: inherit;
    background: none;
    font-weight: 600;
  }
  .about {
    flex: 1 1 14em;
  }
  .links .notice {
    margin-block-start: 0.5em;
  }
  .terms {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 15em), 1fr));
    gap: 0.7em 1em;
  }
  fieldset:disabled :disabled {
    opacity: 1;
  }
  .choices label {
    display: flex;
    align-items: center;
    gap: 0.5em;
    min-block-size: 2em;
  }
  [type='checkbox'] {
    flex: none;
    inline-size: 1.2em;
    min-block-size: 1.2em;
    margin: 0;
    accent-color: var(--_accent);
  }
  .field {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 0.2em;
  }
  .history {
    border-block-start: 1px solid var(--_line);
  }
  .spread {
    justify-content: space-between;
  }
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  .links > li {
    padding-block: 0.6em;
    border-block-start: 1px solid var(--_line);
  }
  .log {
    margin-block-start: 0.3em;
  }
  .log li {
    display: flex;
    flex-wrap: wrap;
    column-gap: 0.6em;
  }
  .badge {
    padding: 0 0.4em;
    border-radius: 0.25em;
  }
  [tabindex='-1'] {
    outline: none;
  }
`;
