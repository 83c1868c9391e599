// Lists the names that a program can be written against, from a built package.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const ELEMENT_NAMES = ['members', 'attributes', 'events', 'slots', 'cssParts', 'cssProperties'];

/** Each list of names, under a heading that says whose they are. */
export async function publicNames(root) {
  const readJson = (file) => JSON.parse(readFileSync(join(root, file), 'utf8'));
  const load = (file) => import(pathToFileURL(join(root, file)));
  const { exports, bin } = readJson('package.json');
  const names = { 'entry points': Object.keys(exports) };

  for (const [path, target] of Object.entries(exports)) {
    if (target.default && !path.includes('*')) names[`exports of ${path}`] = Object.keys(await load(target.default));
  }
  for (const element of readJson('custom-elements.json').modules.flatMap(({ declarations }) => declarations)) {
    for (const kind of ELEMENT_NAMES) {
      if (element[kind]?.length) names[`${kind} of ${element.tagName}`] = element[kind].map(({ name }) => name);
    }
  }
  const { LOCALES } = await load('dist/lib/locales/index.js');
  for (const [area, messages] of Object.entries((await LOCALES.de()).default)) {
    names[`translation keys of ${area}`] = Object.keys(messages);
  }
  for (const file of readdirSync(join(root, 'dist/lib/cli/commands')).filter((name) => name.endsWith('.js'))) {
    const command = file.replace('.js', '');
    const help = execFileSync(process.execPath, [join(root, bin.shl), command, '--help'], { encoding: 'utf8' });
    names[`flags of shl ${command}`] = [...new Set(help.match(/--[a-z][a-z-]*/g))];
  }
  return names;
}
