// Finds what code uses that the oldest browsers that we support do not have, by MDN's compatibility data.
import { transformSync } from 'esbuild';
import { createRequire } from 'node:module';
import ts from 'typescript';

const { api, css, javascript } = createRequire(import.meta.url)('@mdn/browser-compat-data');

export const FLOOR = { safari: 16.4, safari_ios: 16.4, chrome: 111, firefox: 120 };

const TARGET = ['safari', 'chrome', 'firefox'].map((name) => name + FLOOR[name]);
const OWNERS = { ...api, ...javascript.builtins, ...javascript.builtins.Intl };

/** Whether MDN knows the feature, and a browser of the floor lacks it. */
function isNewer(feature) {
  const support = feature?.__compat?.support;
  const isPlain = ({ prefix, alternative_name, flags }) => !prefix && !alternative_name && !flags;
  const versionOf = (text) => parseFloat(String(text).replace('≤', ''));
  const has = ([browser, floor]) =>
    [support[browser]]
      .flat()
      .filter(isPlain)
      .some((range) => versionOf(range.version_added) <= floor && !(versionOf(range.version_removed) <= floor));
  return !!support && !Object.entries(FLOOR).every(has);
}

const own = (features, name) => (features && Object.hasOwn(features, name) ? features[name] : undefined);
const memberOf = (owner, name) => own(own(OWNERS, owner), name) ?? own(own(OWNERS, owner), `${name}_static`);
const globalOf = (name) => own(OWNERS, name) ?? memberOf('Window', name);

function* nodesOf(node) {
  yield node;
  const children = [];
  node.forEachChild((child) => void children.push(child));
  for (const child of children) yield* nodesOf(child);
}

/** The newer globals and members that a TypeScript file uses. Types tell `array.at` from any other `at`. */
export function newerInTyped(file, checker) {
  const isBuiltIn = (symbol) =>
    symbol?.declarations?.some((each) => /\/lib\.[\w.]+$/.test(each.getSourceFile().fileName));
  const lineOf = (type) => [type, ...((type.target ?? type).getBaseTypes?.() ?? []).flatMap(lineOf)];
  function member(object, name) {
    const type = checker.getApparentType(checker.getNonNullableType(checker.getTypeAtLocation(object)));
    const types = (type.types ?? [type]).filter((each) => isBuiltIn(each.getProperty(name)));
    const named = types.flatMap(lineOf).map(({ symbol }) => symbol?.name.replace(/^Readonly|Constructor$|Object$/, ''));
    const owners = [object.getText(), ...named].map((each) => (/^\w+\d+Array$/.test(each) ? 'TypedArray' : each));
    const owner = types.length ? owners.find((each) => memberOf(each, name)) : undefined;
    return isNewer(memberOf(owner, name)) ? [`${owner}.${name}`] : [];
  }
  return [...nodesOf(file)].flatMap((node) => {
    if (ts.isPropertyAccessExpression(node)) return member(node.expression, node.name.text);
    if (ts.isCallExpression(node) && node.expression.getText() === 'Object.assign') {
      const [object, { properties = [] } = {}] = node.arguments;
      return properties.flatMap(({ name }) => (name ? member(object, name.getText()) : []));
    }
    if (ts.isForOfStatement(node) && node.awaitModifier) {
      const owner = checker.getTypeAtLocation(node.expression).symbol?.name;
      return isNewer(memberOf(owner, '@@asyncIterator')) ? [`${owner}.@@asyncIterator`] : [];
    }
    const isValue = ts.isIdentifier(node) && node.parent.name !== node && !ts.isPartOfTypeNode(node);
    return isValue && isNewer(globalOf(node.text)) && isBuiltIn(checker.getSymbolAtLocation(node)) ? [node.text] : [];
  });
}

const METHODS = Object.values(javascript.builtins).flatMap((owner) => Object.entries(owner));
const OLD_NAMES = new Set(
  Object.values(OWNERS).flatMap((owner) => Object.keys(owner).filter((name) => !isNewer(owner[name]))),
);
const NEW_METHODS = new Set(METHODS.map(([name]) => name).filter((name) => !OLD_NAMES.has(name)));

/** The same for a built script, by name: `Owner.member`, `new Owner`, and methods whose name nothing older has. */
export function newerInScript(code) {
  const statics = [...code.matchAll(/(?<![\w.$])([A-Z]\w{2,})\.(\w+)/g)].filter(([, owner, name]) =>
    isNewer(memberOf(owner, name)),
  );
  const classes = [...code.matchAll(/(?<=new )[A-Z]\w{2,}/g)].filter(([name]) => isNewer(globalOf(name)));
  const methods = [...code.matchAll(/(?<!\b[A-Z]\w{2,})\.(\w+)(?=\()/g)].filter(([, name]) => NEW_METHODS.has(name));
  const found = [...statics, ...classes, ...methods].map(([text]) => text);
  return [...found, ...(isRewritten(code) ? ['syntax'] : [])];
}

/** esbuild rewrites the syntax and regular expressions that a target lacks, so any difference shows some. */
function isRewritten(code) {
  // esbuild would rewrite every `\p{…}`, since later versions of Unicode have added properties.
  const supported = { 'regexp-unicode-property-escapes': true };
  const written = (target) => transformSync(code, { target, supported, logLevel: 'silent' }).code;
  return written(TARGET) !== written('esnext');
}

/** The newer properties, values, functions, units, selectors and rules in a style sheet. */
export function newerInStyles(text) {
  const sheet = text.replace(/\/\*.*?\*\/|'[^']*'|\bvar\(--[\w-]+|--[\w-]+(?=:)/gs, ' ');
  const all = (pattern, within = sheet) => [...within.matchAll(pattern)].map((match) => match.slice(1));
  const functions = { ...css.types, ...css.types.color, ...css.types.image, ...css.types.gradient };
  const selectors = all(/([^{};]*)\{/g).join(' ');
  const found = [
    ...all(/([a-z-]+):([^;{}]*)[;}]/g).flatMap(([name, value]) => [
      [name, own(css.properties, name)],
      ...all(/([a-z-]+)/g, value).map(([word]) => [`${name}: ${word}`, own(own(css.properties, name), word)]),
    ]),
    ...all(/(?<![:\w-])([a-z-]+)\(/g).map(([name]) => [`${name}()`, own(functions, name)]),
    ...all(/\d([a-z]+)\b/g).map(([unit]) => [unit, own(css.types.length, unit)]),
    ...all(/(?<!:):([a-z-]+)/g, selectors).map(([name]) => [`:${name}`, own(css.selectors, name)]),
    ...all(/@([a-z-]+)/g).map(([name]) => [`@${name}`, own(css['at-rules'], name)]),
  ];
  const flattened = (nesting) => transformSync(text, { loader: 'css', supported: { nesting } }).code;
  const nesting = flattened(true) === flattened(false) ? [] : ['nesting'];
  return [...found.filter(([, feature]) => isNewer(feature)).map(([name]) => name), ...nesting];
}

/** The text of each `css` template in a TypeScript file. */
export function stylesIn(file) {
  return [...nodesOf(file)]
    .filter((node) => ts.isTaggedTemplateExpression(node) && node.tag.getText() === 'css')
    .map(({ template }) =>
      template
        .getText()
        .slice(1, -1)
        .replace(/\$\{.*?\}/g, ''),
    );
}

/** A script that takes away every newer built-in, from a page or a worker. */
export function scriptRemovingNewer() {
  const paths = Object.entries(OWNERS).flatMap(([owner, members]) => {
    const path = own(javascript.builtins.Intl, owner) ? ['Intl', owner] : [owner];
    const newer = Object.keys(members).filter((name) => isNewer(members[name]) && name !== owner);
    return [...(isNewer(members) ? [path] : []), ...newer.map((name) => [...path, name])];
  });
  return `(${remove})(${JSON.stringify(paths)});`;
}

function remove(paths) {
  const hidden = { Window: globalThis, TypedArray: Object.getPrototypeOf(Uint8Array) };
  const ownerAt = (path) => path.reduce((at, name) => hidden[name] ?? at?.[name], globalThis);
  const targets = paths.map((path) => [ownerAt(path.slice(0, -1)), path.at(-1)]);
  for (const [owner, name] of targets.filter(([owner]) => owner)) {
    const key = name.startsWith('@@') ? Symbol[name.slice(2)] : name.replace(/_static$/, '');
    if (!name.endsWith('_static') && owner.prototype) Reflect.deleteProperty(owner.prototype, key);
    if (!['name', 'length'].includes(key)) Reflect.deleteProperty(owner, key);
  }
}
