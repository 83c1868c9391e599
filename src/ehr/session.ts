import type { CapabilityStatement } from 'fhir/r4.js';
import { firstObject, stringOf, type JsonObject } from '../core/base/json.js';
import { referenceOf } from '../core/fhir/bundle-index.js';
import { personName } from '../core/fhir/names.js';
import type { Destination, Dialect } from './dialects/dialect.js';
import { chooseDialect } from './dialects/index.js';
import { FhirApi, type SmartClient } from './fhir-api.js';
import { Permissions } from './permissions.js';
import { ehrFailure, wasAnswered } from './problems.js';

/** One sign-in to one EHR: how to speak to it, what it allows, and what the launch gave. */
export class EhrSession {
  permissions: Permissions;
  user?: Destination['user'];
  /** The name of the organization that the user acts for. */
  organization?: string;
  /** The patient whose chart was open. Without one, the user finds the chart. */
  patient?: JsonObject;
  /** Such as `Encounter/12`. It is one of `patient`'s. */
  readonly encounter?: string;

  private constructor(
    readonly api: FhirApi,
    readonly dialect: Dialect,
    private readonly statement: Partial<CapabilityStatement>,
  ) {
    const { state, patient, encounter } = api.client;
    this.permissions = new Permissions(statement, state.tokenResponse?.scope);
    this.encounter = patient.id && encounter?.id ? `Encounter/${encounter.id}` : undefined;
  }

  static async start(client: SmartClient, dialect: string): Promise<EhrSession> {
    const api = new FhirApi(client);
    const { id } = client.patient;
    const [statement, patient] = await Promise.all([
      // A passing fault must not pass for a plain server: the wrong dialect could sign a note.
      api.read('metadata').catch((error: unknown) => {
        if (dialect === 'auto' && !wasAnswered(error, 404, 405, 501)) throw error;
        return {};
      }),
      id ? api.read(`Patient/${encodeURIComponent(id)}`) : undefined,
    ]);
    const session = new EhrSession(api, chooseDialect(dialect, statement), statement);
    session.patient = patient && { ...patient, id };
    if (!patient && !session.permissions.allows('search-type', 'Patient')) throw ehrFailure('no-patient');
    await session.#identifyUser();
    return session;
  }

  /** Whether a new sign-in leads to the same chart, so that work can go on. */
  isContinuedBy({ state, patient }: SmartClient): boolean {
    const { client } = this.api;
    return state.serverUrl === client.state.serverUrl && patient.id === client.patient.id;
  }

  async renew(client: SmartClient): Promise<void> {
    this.api.client = client;
    this.permissions = new Permissions(this.statement, client.state.tokenResponse?.scope);
    await this.#identifyUser();
  }

  destination(patient: string): Destination {
    return { patient, encounter: this.encounter, user: this.user, now: new Date() };
  }

  async #identifyUser(): Promise<void> {
    const address = this.api.client.user?.fhirUser;
    const reference = address ? this.api.relative(address) : undefined;
    this.user = reference ? { reference } : undefined;
    const [user, encounter] = await Promise.all([this.#readIfAble(reference), this.#readIfAble(this.encounter)]);
    const name = personName(user.name) || stringOf(firstObject(user.practitioner).display);
    this.user = reference ? { reference, name } : undefined;
    const { implementation } = this.statement;
    const places = [user.organization, encounter.serviceProvider, this.patient?.managingOrganization];
    const place = firstObject([...places, implementation?.custodian]);
    this.organization = stringOf(place.display) ?? stringOf((await this.#readIfAble(referenceOf(place))).name);
  }

  /** A name that cannot be read stops nothing. */
  async #readIfAble(reference: string | undefined): Promise<JsonObject> {
    const type = reference?.split('/').at(-2);
    if (!reference || !type || this.permissions.obstacleTo('read', type) === 'unsupported') return {};
    return this.api.read(reference).catch(() => ({}));
  }
}
