import { css } from 'lit';

export const scannerStyles = css`
  .stack {
    gap: 0;
    border-radius: inherit;
  }
  .stack > :not(:last-child, .status),
  .status > * {
    margin-block-end: 0.7em;
  }
  .dragging {
    outline: 2px dashed var(--_accent);
    outline-offset: -0.4em;
    background: var(--_tint);
  }
  .preview {
    position: relative;
    block-size: min(75cqi, 24em, 70vh);
    overflow: hidden;
    background: #000;
    border-radius: var(--_radius);
  }
  video {
    display: block;
    inline-size: 100%;
    block-size: 100%;
    object-fit: cover;
  }
  @container (min-width: 44em) {
    video {
      object-fit: contain;
    }
  }
  .mirrored video {
    scale: -1 1;
  }
  .guide {
    position: absolute;
    inset: 0;
    block-size: 76%;
    aspect-ratio: 1;
    margin: auto;
    border: 3px solid #fff;
    border-radius: 0.8em;
    box-shadow: 0 0 0 100vmax #0006;
  }
  .guide.hit {
    border-color: #4ade80;
  }
  .entry {
    flex: 1 1 16em;
    justify-content: inherit;
  }
  .entry input {
    flex: 1 1 11em;
    inline-size: 0;
  }
  .entry button {
    flex: none;
  }
  [type='range'] {
    padding: 0;
    border: 0;
    accent-color: var(--_accent);
  }
  button[aria-pressed='true'] {
    color: var(--_surface);
    background: var(--_text);
  }
  .choices {
    display: grid;
    gap: 0.5em;
  }
  .choices button {
    text-align: start;
  }
  .choices small {
    display: block;
    color: var(--_muted);
  }
  .hint {
    font-size: 0.87em;
  }
`;
