import { css } from 'lit';
import { tableStyles } from '../table.js';

export const documentStyles = css`
  ${tableStyles}
  .attachment {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.5em;
    margin-block: 0.4em;
  }
  .attachment button {
    min-block-size: 2em;
    padding-block: 0;
    font-size: 0.9em;
  }
  .attachment .narrative h2 {
    margin-block: 0.8em 0.2em;
    font-size: 1em;
  }
  .attachment pre {
    max-block-size: 30em;
    margin: 0;
    padding: 0.7em;
    overflow: auto;
    white-space: pre-wrap;
    font-size: 0.9em;
    background: var(--_tint);
  }
  .pdf {
    position: relative;
    padding: 0.5em;
    overflow: auto;
    background: var(--_line);
  }
  .windowed .pdf {
    max-block-size: 80vh;
  }
  .sheet {
    position: relative;
    inline-size: calc(min(100%, 55em) * var(--_zoom, 1));
    aspect-ratio: var(--_shape, 3 / 4);
    margin: 0 auto 0.5em;
    overflow: clip;
    color: #444;
    background: #fff;
    text-align: center;
    break-inside: avoid;
    forced-color-adjust: none;
    --scale-round-x: 1px;
    --scale-round-y: 1px;
  }
  .sheet.blank {
    padding: 1em;
  }
  .sheet canvas {
    display: block;
    inline-size: 100%;
  }
  .sheet .text {
    position: absolute;
    inset: 0;
    line-height: 1;
    text-align: initial;
    transform-origin: 0 0;
  }
  .text[data-main-rotation='90'] {
    transform: rotate(90deg) translateY(-100%);
  }
  .text[data-main-rotation='180'] {
    transform: rotate(180deg) translate(-100%, -100%);
  }
  .text[data-main-rotation='270'] {
    transform: rotate(270deg) translateX(-100%);
  }
  .sheet .text :is(span, br) {
    position: absolute;
    color: transparent;
    white-space: pre;
    font-size: calc(var(--total-scale-factor) * var(--min-font-size) * var(--font-height));
    transform: rotate(var(--rotate, 0deg)) scaleX(var(--scale-x, 1)) scale(calc(1 / var(--min-font-size)));
    transform-origin: 0 0;
  }
  .sheet ::selection {
    background: #2a7de155;
  }
  .card-sides {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: 1em;
    margin-block: 0.4em 0.8em;
  }
  .card,
  .card-back {
    flex: 1 1 22em;
    max-inline-size: 32em;
    min-inline-size: 0;
    border: 1px solid var(--_line);
    border-radius: 0.9em;
  }
  .card {
    display: grid;
    gap: 0.9em;
    padding: 1.1em;
    color: var(--_card-foreground, #fff);
    background: var(--_card-background, #1d3f66);
    -webkit-print-color-adjust: exact;
    print-color-adjust: exact;
  }
  .card :is(dt, button.link) {
    color: inherit;
  }
  .card :focus-visible {
    outline-color: currentColor;
  }
  .card-head {
    padding-block-end: 0.7em;
    border-block-end: 3px solid var(--_card-highlight, currentColor);
  }
  .card-head b {
    font-size: 1.25em;
  }
  .card-head img {
    max-block-size: 2.8em;
    margin-inline-start: auto;
    padding: 0.2em;
    border-radius: 0.3em;
    background: var(--_card-background, #fff);
  }
  .fields.tiles {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(8em, 1fr));
    align-items: end;
    gap: 0.5em 1em;
  }
  .fields.tiles dt {
    display: block;
    font-size: 0.9em;
  }
  .tiles dd {
    font-size: 1.1em;
    font-weight: 600;
  }
  .ledger > div {
    display: flex;
    flex: 1 0 100%;
    justify-content: space-between;
    gap: 1em;
    max-inline-size: 100%;
  }
  .ledger dt {
    flex: 1 1 7em;
    overflow-wrap: break-word;
  }
  .ledger dd {
    max-inline-size: 60%;
    text-align: end;
  }
  @media not print {
    .on-paper {
      display: none;
    }
  }
  @media print {
    .attachment pre,
    .windowed .pdf {
      max-block-size: none;
    }
    /* Pages break badly inside a grid or a box that scrolls. */
    .attachment {
      display: block;
    }
    .pdf {
      padding: 0;
      overflow: visible;
      background: none;
    }
    .sheet {
      inline-size: auto;
      aspect-ratio: auto;
    }
    .sheet canvas {
      inline-size: auto;
      max-inline-size: 100%;
      max-block-size: 85vh;
      margin: auto;
    }
    .sheet.blank,
    .sheet .text {
      display: none;
    }
  }
`;
