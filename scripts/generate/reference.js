// Writes docs/elements.md from custom-elements.json.
import { writeFileSync } from 'node:fs';
import { elements } from './elements.js';
import { code, table } from './markdown.js';
import { pages } from './type-pages.js';

const typeOf = ({ type }) => type?.text.replace(/ \| undefined$/, '');
const isAmong = (items) => (item) => items.some(({ name }) => name === item.name);

/** A comment may end in "Default: …", which has a column of its own. */
function defaultAndMeaning({ default: value, description }) {
  const [meaning, inWords] = description.split(/\sDefault:\s/);
  return [inWords?.replace(/\.$/, '') ?? code(value), meaning];
}

/** The type of an event's `detail`, linked to its fields. */
function detailOf(event) {
  const detail = typeOf(event).replace(/^CustomEvent<(.*)>$/, '$1');
  const file = pages.find(({ roots }) => roots.includes(detail))?.file ?? 'results.md';
  return /^[A-Z]\w+$/.test(detail) ? `[${detail}](${file}#${detail.toLowerCase()})` : code(detail);
}

function signature({ name, parameters = [], return: result }) {
  const list = parameters.map((each) => `${each.name}${each.optional || each.default ? '?' : ''}: ${typeOf(each)}`);
  return `${name}(${list.join(', ')}): ${typeOf(result)}`;
}

function propertyTable(fields, attributes) {
  return table(
    ['Property', 'Attribute', 'Type', 'Default', 'Description'],
    fields.map((field) => [
      code(field.name) + (field.readonly ? ' (read-only)' : ''),
      code(field.attribute ?? attributes.find(({ name }) => name === field.name)?.name),
      code(typeOf(field)),
      ...defaultAndMeaning(field),
    ]),
  );
}

const styleTable = (properties) =>
  table(
    ['CSS property', 'Default', 'Description'],
    properties.map((each) => [code(each.name), ...defaultAndMeaning(each)]),
  );

function section(element, shared) {
  const { tagName, name, summary, attributes, events, slots, cssParts, cssProperties } = element;
  const own = element.members.filter((member) => !isAmong(shared.members)(member));
  const [fields, methods] = ['field', 'method'].map((kind) => own.filter((member) => member.kind === kind));
  return [
    `## ${code(`<${tagName}>`)}`,
    `${summary} Its class is ${code(name)}, which you can import from ${code(`shl-elements/elements/${tagName.replace('shl-', '')}`)}.`,
    ...propertyTable(fields, attributes),
    ...methods.map((each) => `- **${code(signature(each))}**\n\n  ${each.description.replaceAll('\n', ' ')}`),
    ...table(
      ['Event', 'Detail', 'Fires when'],
      events.map((each) => [code(each.name), detailOf(each), each.description]),
    ),
    ...table(
      ['Slot', 'Description'],
      slots.map((each) => [code(each.name) || '(default)', each.description]),
    ),
    ...table(
      ['Part', 'Description'],
      cssParts.map((each) => [code(each.name), each.description]),
    ),
    ...styleTable(cssProperties.filter((property) => !isAmong(shared.cssProperties)(property))),
  ];
}

/** What the elements share is said once. */
function reference() {
  const sharedBy = (some, list) => some[0][list].filter((item) => some.every((each) => isAmong(each[list])(item)));
  const drawing = elements.filter(({ cssProperties }) => cssProperties.length);
  const shared = { members: sharedBy(elements, 'members'), cssProperties: sharedBy(drawing, 'cssProperties') };
  const blocks = [
    '# Element reference',
    '<!-- Generated from custom-elements.json by "npm run generate". To change it, edit the comments in src/elements. -->',
    elements.map(({ tagName }) => `[${code(`<${tagName}>`)}](#${tagName})`).join(' · '),
    'Events bubble, also out of your own shadow roots. A boolean attribute is true whenever it is present, so `expanded="false"` is true. The one exception is `allow-local="false"`, which is false.',
    '## Settings',
    'Set these on any element, or once on a `<shl-provider>` around several. The nearest one wins.',
    ...propertyTable(shared.members, []),
    '## Theme',
    'Set these in CSS, on an element or anywhere above it. [Theming](theming.md) has an example.',
    ...styleTable(shared.cssProperties),
    ...elements.flatMap((element) => section(element, shared)),
  ];
  return `${blocks.join('\n\n')}\n`;
}

writeFileSync('docs/elements.md', reference());
