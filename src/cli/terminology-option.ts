import type { TerminologySource } from '../core/codes/source.js';
import { fhirServer } from '../core/codes/sources/fhir-server.js';

/** The server that `--terminology` names. Its credentials come from the environment, where other users cannot see them. */
export function terminologyServer(url: string): TerminologySource {
  const authorization = process.env.SHL_TERMINOLOGY_AUTH;
  return fhirServer(url, { headers: authorization ? { authorization } : undefined });
}
