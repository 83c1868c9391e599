type BuiltIn = NodeJS.Process['getBuiltinModule'];

/** Whether Node's own modules are at hand. */
export const isNode =
  typeof (globalThis.process as Partial<NodeJS.Process> | undefined)?.getBuiltinModule === 'function';

/** One of Node's own modules, only where `isNode`. Bundlers see no `node:` import this way. */
export const builtIn = ((id: string) => globalThis.process.getBuiltinModule(id)) as BuiltIn;
