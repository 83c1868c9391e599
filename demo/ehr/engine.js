let medplum;

async function load() {
  const [core, { readJson }, routing] = await Promise.all([
    import('@medplum/core'),
    import('@medplum/definitions'),
    import('@medplum/fhir-router'),
  ]);
  for (const name of ['types', 'resources'])
    core.indexStructureDefinitionBundle(readJson(`fhir/r4/profiles-${name}.json`));
  core.indexSearchParameterBundle(readJson('fhir/r4/search-parameters.json'));
  return { core, ...routing };
}

/** Medplum's FHIR engine in memory, which validates and searches R4. */
export async function startEngine(resources) {
  const { core, FhirRouter, MemoryRepository } = await (medplum ??= load());
  const [repository, router] = [new MemoryRepository(), new FhirRouter()];
  for (const resource of resources) await repository.createResource(resource);
  return {
    repository,
    /** An OperationOutcome, where a resource is not valid R4. */
    faultsOf(resource) {
      try {
        core.validateResource(resource);
        return undefined;
      } catch (error) {
        return core.normalizeOperationOutcome(error);
      }
    },
    async get(url) {
      const call = { method: 'GET', url, pathname: '', params: {}, query: {}, headers: {} };
      const [outcome, resource = outcome] = await router.handleRequest(call, repository);
      return { resource, status: core.getStatus(outcome) };
    },
  };
}
