/** A chunk that is fetched when a view first needs it. */
export interface Lazy<Module> {
  value?: Module;
  load(): Promise<Module>;
}

export function lazy<Module>(importer: () => Promise<Module>): Lazy<Module> {
  const chunk: Lazy<Module> = { load: async () => (chunk.value ??= await importer()) };
  return chunk;
}
