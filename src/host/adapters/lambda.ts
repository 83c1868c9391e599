import { fromBase64 } from '../../core/base/bytes.js';
import type { Host } from '../host.js';

type Fields<Value> = Record<string, Value | undefined> | null;

/** The event of a function URL or of API Gateway, in payload format 1.0 or 2.0. */
export interface LambdaEvent {
  rawPath?: string;
  rawQueryString?: string;
  cookies?: string[];
  path?: string;
  httpMethod?: string;
  queryStringParameters?: Fields<string>;
  headers?: Fields<string>;
  body?: string | null;
  isBase64Encoded?: boolean;
  requestContext?: { stage?: string; http?: { method: string; sourceIp?: string }; identity?: { sourceIp?: string } };
}

export interface LambdaResult {
  statusCode: number;
  headers: Record<string, string>;
  body: string;
}

/** @example export const handler = lambdaHandler(host); */
export function lambdaHandler(host: Host): (event: LambdaEvent) => Promise<LambdaResult> {
  return async (event) => {
    const { stage, http, identity } = event.requestContext ?? {};
    const method = http?.method ?? event.httpMethod ?? 'GET';
    const given = event.rawPath ?? event.path ?? '/';
    const hasStage = !host.handles(given) && given.startsWith(`/${stage}/`);
    const path = hasStage ? given.slice(`/${stage}`.length) : given;
    const query = event.rawQueryString ?? new URLSearchParams(pairs(event.queryStringParameters)).toString();
    // A header holds only Latin-1, and API Gateway hands on whatever it was sent.
    const headers = pairs({ ...event.headers, ...(event.cookies && { cookie: event.cookies.join('; ') }) }).map(
      ([name, value]): [string, string] => [name, value.replace(/[^\t -\xff]/g, '?')],
    );
    const sent = event.isBase64Encoded ? fromBase64(event.body ?? '') : event.body;
    const body = method === 'GET' || method === 'HEAD' ? undefined : sent;
    const request = new Request(`http://localhost${path}?${query}`, { method, headers, body });
    const response = await host.fetch(request, { address: (http ?? identity)?.sourceIp });
    // Every answer is text: JSON or a compact JWE.
    return { statusCode: response.status, headers: Object.fromEntries(response.headers), body: await response.text() };
  };
}

function pairs(fields?: Fields<string>): [string, string][] {
  return Object.entries(fields ?? {}).filter((pair): pair is [string, string] => pair[1] !== undefined);
}
