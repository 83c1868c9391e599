import { escapeXml } from '../xml/element.js';

/** The looks that mean something. Fonts, sizes and colours are dropped. */
export interface Looks {
  isBold?: boolean;
  isItalic?: boolean;
  isUnderlined?: boolean;
  isStruck?: boolean;
  isDeleted?: boolean;
  isHidden?: boolean;
  script?: 'sup' | 'sub';
}

/** What to call the parts of a note that a word processor would not show as text. */
export interface RtfLabels {
  hidden: string;
  deleted: string;
  picture: string;
}

/** Gathers runs of text into the paragraphs and tables of an HTML fragment. */
export class HtmlWriter {
  #html = '';
  #isInTable = false;
  #cells = '';
  #paragraphs = '';
  #runs = '';
  #run = { text: '', start: '', end: '' };

  constructor(private readonly labels: RtfLabels) {}

  write(text: string, looks: Looks): void {
    const [start, end] = this.#markupFor(looks);
    if (start !== this.#run.start) this.#endRun();
    this.#run = { text: this.#run.text + text, start, end };
  }

  breakLine(): void {
    this.#endRun();
    this.#runs += '<br/>';
  }

  endParagraph(isInCell: boolean): void {
    this.#endRun();
    if (this.#runs.trim()) this.#paragraphs += `<p>${this.#runs}</p>`;
    this.#runs = '';
    if (isInCell || this.#cells) return;
    this.#html += (this.#isInTable ? '</table>' : '') + this.#paragraphs;
    this.#paragraphs = '';
    this.#isInTable = false;
  }

  endCell(): void {
    this.#endRun();
    this.#cells += `<td>${this.#paragraphs}${this.#runs}</td>`;
    this.#paragraphs = '';
    this.#runs = '';
  }

  endRow(): void {
    if (!this.#cells) return;
    this.#html += `${this.#isInTable ? '' : '<table>'}<tr>${this.#cells}</tr>`;
    this.#cells = '';
    this.#isInTable = true;
  }

  finish(): string {
    this.endRow();
    this.endParagraph(false);
    return this.#html;
  }

  #endRun(): void {
    const { text, start, end } = this.#run;
    this.#runs += text.trim() ? start + escapeXml(text) + end : text;
    this.#run = { text: '', start: '', end: '' };
  }

  #markupFor({ isBold, isItalic, isUnderlined, isStruck, isDeleted, isHidden, script }: Looks): [string, string] {
    const tags = [(isStruck || isDeleted) && 'del', isBold && 'b', isItalic && 'i', isUnderlined && 'u', script];
    const label = isDeleted ? this.labels.deleted : isHidden && this.labels.hidden;
    let [start, end] = ['', ''];
    for (const tag of tags) if (tag) [start, end] = [`${start}<${tag}>`, `</${tag}>${end}`];
    return label ? [`[${escapeXml(label)}: ${start}`, `${end}]`] : [start, end];
  }
}
