import { css, html, nothing, type TemplateResult } from 'lit';
import type { Verdict } from '../core/card/verdict.js';
import { fieldList } from './parts.js';

export { verdictsOf } from '../core/card/verdict.js';

/** A tick, a question mark and a cross, so that no verdict rests on colour. */
const SIGNS = {
  good: 'M7.5 12.5l3 3 6-7',
  caution: 'M9.2 9.5a2.8 2.8 0 1 1 4.3 2.4c-1 .6-1.5 1.1-1.5 2.1M12 17.2v.1',
  alert: 'M8.5 8.5l7 7m0-7l-7 7',
};

export function verdictView({ tone, headline, explanation, facts }: Verdict): TemplateResult {
  if (tone === 'quiet') {
    return html`<p class="muted" part="origin-note">
      <b><bdi>${headline}</bdi>.</b> ${explanation}
    </p>`;
  }
  return html`<div class="verdict notice ${tone}" part="signature" role=${tone === 'alert' ? 'alert' : nothing}>
    <svg viewBox="0 0 24 24" aria-hidden="true">
      <circle cx="12" cy="12" r="10.5"></circle>
      <path d=${SIGNS[tone]}></path>
    </svg>
    <p><b>${headline}</b></p>
    <p>${explanation}</p>
    ${fieldList(facts)}
  </div>`;
}

export const styles = css`
  .verdict {
    display: grid;
    grid-template-columns: 1.6em minmax(0, 1fr);
    gap: 0.25em 0.6em;
    padding-block: 0.7em;
  }
  .verdict svg {
    fill: none;
    stroke: currentColor;
    stroke-width: 2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .verdict b {
    font-size: 1.1em;
  }
  .verdict > :nth-child(n + 3) {
    grid-column: 2;
    color: var(--_text);
  }
  article.rejected {
    border: 3px dashed var(--_danger);
    background: repeating-linear-gradient(-45deg, transparent 0 1em, var(--_danger-tint) 1em 2em);
    -webkit-print-color-adjust: exact;
    print-color-adjust: exact;
  }
  @container (max-width: 26em) {
    .verdict > :nth-child(n + 3) {
      grid-column: 1 / -1;
    }
  }
`;
