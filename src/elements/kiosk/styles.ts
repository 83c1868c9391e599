import { css } from 'lit';

export const kioskStyles = css`
  .frame {
    block-size: 100%;
    min-block-size: 26em;
    align-content: center;
    font-size: var(--shl-font-size, 22px);
  }
  .screen {
    max-inline-size: 36em;
    margin: auto;
    gap: 0.6em;
    padding-block: 0.6em;
    text-align: center;
  }
  .screen > * {
    --shl-font-size: 1em;
  }
  .step {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.6em;
  }
  .cluster {
    justify-content: center;
  }
  h2 {
    font-size: clamp(1.3em, 6cqi, 1.9em);
  }
  h2:focus-visible {
    outline: none;
  }
  button {
    min-block-size: max(2.9em, 48px);
    padding-inline: 1.3em;
  }
  .languages {
    gap: 0.3em;
  }
  .aids .cluster {
    gap: 0.3em;
  }
  .aids p {
    margin-block-end: 0.5em;
  }
  .aids button,
  .languages button {
    min-block-size: 48px;
    padding-inline: 0.9em;
    font-size: 0.8em;
  }
  .screen.large,
  .screen.large.inviting.is-confirm {
    font-size: 1.4em;
  }
  slot[name='step'] {
    display: block;
    text-align: start;
  }
  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 10.5em), 1fr));
    align-items: end;
    gap: 0.5em;
    font-size: 0.85em;
    text-align: start;
  }
  .fields label {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
  }
  .fields input {
    min-block-size: 48px;
  }
  fieldset,
  legend {
    min-inline-size: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  fieldset > div {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(3.3em, 1fr));
    gap: 0.3em;
  }
  .photo > * {
    max-inline-size: 100%;
    max-block-size: 42vh;
    border-radius: var(--_radius);
    vertical-align: top;
  }
  progress {
    justify-self: center;
  }
  .name {
    color: var(--_accent);
    font-size: clamp(1.3em, 7cqi, 2.2em);
    font-weight: 700;
    line-height: 1.2;
  }
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
    font-weight: 600;
  }
  .answer:empty {
    position: absolute;
  }
  /* In view however tall the screen above it is. */
  .warning {
    position: sticky;
    inset-block-end: 0;
    border: 2px solid;
    border-radius: var(--_radius);
  }
  ::part(frame) {
    border: 0;
    background: none;
  }
  shl-passcode-prompt {
    margin: -1.5em -1em;
    --shl-font-size: 0.8em;
  }
  shl-scanner {
    margin: -1em;
    /* Its empty margin lies over its neighbours, and must not take their taps. */
    pointer-events: none;
  }
  shl-scanner::part(controls),
  shl-scanner::part(status) {
    justify-content: center;
    pointer-events: auto;
  }
  shl-scanner::part(status) {
    order: -1;
  }
  shl-scanner::part(preview) {
    block-size: min(75cqi, 34vh);
    inline-size: min(100%, 50vh);
    margin-inline: auto;
  }
  .inviting shl-scanner {
    margin-block: 0;
    pointer-events: auto;
  }
  .inviting.is-idle shl-scanner {
    margin-block: -0.6em;
  }
  /* The question and the camera stand side by side, so that both fit a landscape screen. */
  @container (min-width: 40em) {
    .inviting.is-confirm {
      grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
      align-items: center;
      max-inline-size: 52em;
      column-gap: 1.5em;
      font-size: 0.9em;
    }
    .inviting.is-confirm > :is(.languages, .aids, .warning) {
      grid-column: 1 / -1;
    }
  }
`;

/** These go into the passcode prompt. */
export const promptStyles = css`
  .frame .stack {
    max-inline-size: 34em;
    gap: 0.5em;
    text-align: center;
  }
  .cluster {
    justify-content: center;
  }
  .cluster button {
    min-block-size: 48px;
    min-inline-size: 6em;
  }
`;

/** The keypad is drawn in the prompt, and in the kiosk itself. */
export const keypadStyles = css`
  .keypad,
  .keypad > div {
    display: flex;
    justify-content: center;
    gap: min(0.3em, 0.6cqi);
  }
  .keypad {
    flex-direction: column;
    margin-inline: -0.5em;
    touch-action: manipulation;
  }
  .keypad button {
    flex: 0 1 10%;
    min-block-size: 48px;
    padding: 0;
  }
  .keypad .wide button {
    flex-basis: 22%;
  }
  .keypad [aria-pressed='true'] {
    color: var(--_surface);
    background: var(--_text);
  }
`;
