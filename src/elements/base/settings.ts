import { createContext } from '@lit/context';
import type { IssuerDirectory, ListedApp, OpenOptions } from '../../core/base/types.js';
import type { Translation } from '../../locales/catalogue.js';
import type { Renderers } from '../../views/renderers.js';

/** What a page may set on an element, or once on a provider around several. The nearer one wins. */
export interface Settings {
  recipient?: string;
  trust?: string | readonly (string | IssuerDirectory)[];
  apps?: string | readonly (string | ListedApp)[];
  terminology?: string;
  relay?: string;
  allowLocal?: boolean;
  fetch?: typeof fetch;
  renderers?: Renderers;
  translations?: Readonly<Record<string, Translation>>;
}

export const settingsContext = createContext<Settings>(Symbol.for('shl-elements.settings'));

/** A space-separated attribute, which a framework may also bind as an array. */
export function listSetting<Item>(value: string | readonly Item[] | undefined): (string | Item)[] {
  return (typeof value === 'string' ? value.split(/\s+/) : (value ?? [])).filter(Boolean);
}

export function openOptions({ recipient, trust, apps, relay, allowLocal, fetch }: Settings): OpenOptions {
  return { recipient, trust: listSetting(trust), apps: listSetting(apps), relay, allowLocal, fetch };
}
