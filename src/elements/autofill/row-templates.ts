// Makes the rows of a `<template data-shl-each>`, and takes them away again.
import { listNamed } from '../../core/forms/answers.js';
import type { FormList } from '../../core/forms/list-answer.js';
import type { Field } from './fields.js';

const ID_REFERENCES = ['id', 'for', 'aria-labelledby', 'aria-describedby'];
const PLACE = /\{(index|number)\}/g;

interface MadeRow {
  index: number;
  nodes: ChildNode[];
}

export class RowTemplates {
  /** One that the page has removed stays here, so that it is not made again. */
  readonly #made = new WeakMap<HTMLTemplateElement, MadeRow[]>();

  constructor(private readonly host: Element) {}

  get lists(): FormList[] {
    return this.#all().map(([, list]) => list);
  }

  /** The names in `data-shl-each` that are no list. */
  get unknownNames(): string[] {
    return this.#templates().flatMap(({ dataset: { shlEach = '' } }) => (listNamed(shlEach) ? [] : shlEach));
  }

  /** Adds rows after those that the form has. Gives whether it added any. */
  grow(fields: Field[], countOf: (list: FormList) => number): boolean {
    let hasGrown = false;
    for (const [template, list, rows] of this.#all()) {
      const indexes = fields.flatMap(({ cell }) => (cell?.list === list ? cell.index : []));
      const start = Math.max(rows.at(-1)?.index ?? -1, ...indexes) + 1;
      for (let index = start; index < countOf(list); index++) {
        const row = rowFrom(template, list, index);
        rows.push({ index, nodes: [...row.childNodes] });
        template.before(row);
        hasGrown = true;
      }
    }
    return hasGrown;
  }

  /** Removes the last rows, as far as they are not needed and hold nothing. */
  shrink(fields: Field[], countOf: (list: FormList) => number): void {
    for (const [, list, rows] of this.#all()) {
      const isEmpty = ({ index }: MadeRow): boolean =>
        fields.every(({ cell, control }) => cell?.list !== list || cell.index !== index || control.isBlank(false));
      for (let row = rows.at(-1); row && row.index >= countOf(list) && isEmpty(row); row = rows.at(-1)) {
        for (const node of row.nodes) node.remove();
        rows.pop();
      }
    }
  }

  #templates(): HTMLTemplateElement[] {
    const templates = this.host.querySelectorAll<HTMLTemplateElement>('template[data-shl-each]');
    return [...templates].filter((each) => each.closest(`${this.host.localName}, [data-shl=off]`) === this.host);
  }

  #all(): [HTMLTemplateElement, FormList, MadeRow[]][] {
    return this.#templates().flatMap((template): [HTMLTemplateElement, FormList, MadeRow[]][] => {
      const list = listNamed(template.dataset.shlEach);
      const rows = this.#made.get(template) ?? [];
      this.#made.set(template, rows);
      return list ? [[template, list, rows]] : [];
    });
  }
}

/** `{index}` counts from 0 and `{number}` from 1. Ids, and the names of radio groups, are made unique without either. */
function rowFrom({ content, ownerDocument }: HTMLTemplateElement, list: FormList, index: number): DocumentFragment {
  const row = ownerDocument.importNode(content, true);
  const numbered = (text: string): string =>
    text.replace(PLACE, (_, name) => String(index + Number(name === 'number')));
  const unique = (name: string): string => (numbered(name) === name ? `${name}-${index}` : numbered(name));
  const ids = new Set(Array.from(row.querySelectorAll('[id]'), ({ id }) => id));
  for (const element of row.querySelectorAll('*')) {
    for (const { name, value } of [...element.attributes]) {
      let own = numbered(value);
      if (ID_REFERENCES.includes(name)) own = value.replace(/\S+/g, (id) => (ids.has(id) ? unique(id) : id));
      if (name === 'name' && element.matches('[type=radio]')) own = unique(value);
      if (name === 'data-shl' && /^(?!off$)\w+$/.test(value)) own = `${list}.${index}.${value}`;
      if (own !== value) element.setAttribute(name, own);
    }
    for (const node of element.childNodes) if (node instanceof Text) node.data = numbered(node.data);
  }
  return row;
}
