import type { JsonObject } from '../../core/base/json.js';
import { Chart, type SmartClient, type User } from '../../ehr/chart.js';
import { Saver } from '../../ehr/save.js';
import { CodeFinder } from './code-finder.js';

/** Everything that belongs to one open chart. It is dropped whole when the client changes. */
export interface Connection {
  patient: JsonObject;
  reference: string;
  user?: User;
  saver: Saver;
  finder: CodeFinder;
}

export async function connect(client: SmartClient, redraw: () => void): Promise<Connection> {
  const chart = new Chart(client);
  const [patient, user] = await Promise.all([chart.patient(), chart.user()]);
  const id = String(patient.id);
  return {
    patient,
    user,
    reference: `Patient/${id}`,
    saver: new Saver(chart),
    finder: new CodeFinder(chart, id, redraw),
  };
}
