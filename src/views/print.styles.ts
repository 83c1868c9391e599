import { css } from 'lit';

export const printStyles = css`
  @media print {
    /* Paper is white whatever the page's theme, and backgrounds are seldom printed. */
    .frame {
      --_surface: #fff;
      --_text: #000;
      --_accent: #0b5cad;
      --_line: #ccc;
      color: var(--_text) !important;
      background: var(--_surface) !important;
      font-size: 10pt;
    }
    slot[name='actions'] {
      display: none;
    }
    /* A table's head is the one box that browsers repeat on every sheet. */
    article {
      display: table;
      table-layout: fixed;
      inline-size: 100%;
    }
    article + article {
      break-before: page;
    }
    article > .banner {
      display: table-header-group;
      break-inside: avoid;
    }
    article > .banner > * {
      padding-inline: 10pt;
    }
    article > .banner > :last-child {
      margin-block-end: 0.6em;
      padding-block-end: 0.4em;
      border-block-end: 1px solid;
    }
    h3,
    h4 {
      break-after: avoid;
    }
    [part~='row'],
    .block li {
      break-inside: avoid;
    }
  }
`;
