// A sandbox EHR behind a loopback server, with faults on demand, and a page that is launched from it.
import { setTimeout } from 'node:timers/promises';
import { sandboxEhr } from '../../demo/ehr/sandbox.js';
import { textOf, waitForText } from './browser.js';
import { deepAll, deepText } from './deep-dom.js';
import { serve } from './server.js';

const CORS = {
  'access-control-allow-origin': '*',
  'access-control-allow-headers': 'content-type, authorization, if-none-exist',
};

/** Ways for a request to fail. `forward` lets the EHR act on it. */
export const FAULTS = {
  'a 429': () => new Response(null, { status: 429 }),
  'a 500': () => new Response(null, { status: 500 }),
  'a 504 after the EHR has acted': (forward) => forward().then(() => new Response(null, { status: 504 })),
  'an answer that is cut off': async (forward) => {
    await forward();
    // Some of it must arrive. With no byte at all on a reused connection, Chromium sends the request again by itself.
    const body = new ReadableStream({
      start: (controller) => controller.enqueue(Buffer.from('{"resource')),
      pull: (controller) => setTimeout(100).then(() => controller.error(new Error('Cut off'))),
    });
    return new Response(body);
  },
  'a proxy’s page': () => new Response('<h1>Sign in</h1>'),
};

/** Set `ehr.intercept = (request, forward) => …` to answer in the EHR's place. `ehr.requests` lists what was asked. */
export async function serveEhr(t, { cors = CORS, link = 'none', ...options } = {}) {
  const server = await serve(
    async (request) => {
      if (request.method === 'OPTIONS') return new Response(null, { status: 204, headers: cors });
      ehr.requests.push({ method: request.method, url: request.url, condition: request.headers.get('if-none-exist') });
      const forward = async () => (await ehr.handle(request)) ?? new Response(null, { status: 404 });
      const { body, status, headers } = (await ehr.intercept?.(request, forward)) ?? (await forward());
      return new Response(body, { status, headers: { ...cors, ...Object.fromEntries(headers) } });
    },
    { cors: false },
  );
  t.after(server.close);
  const base = `${server.origin}/fhir`;
  const ehr = { ...sandboxEhr({ base, link, ...options }), base, requests: [] };
  ehr.filed = (type) =>
    ehr.created.filter(({ resourceType }) => (type ? resourceType === type : resourceType !== 'Provenance'));
  return ehr;
}

export const isCreate = ({ method, url }, type = '') =>
  method === 'POST' && new RegExp(`/(?=[A-Z])\\w*${type}$`).test(url);

/** A fresh EHR, and a page that is launched from the chart of `launch`. `chart` is added to what the EHR holds. */
export async function launchEhr(
  t,
  stage,
  { launch = 'chart-1', attributes = '', more = '', query, intercept, chart = [], ...options } = {},
) {
  const ehr = await serveEhr(t, { redirectOrigin: stage.site.origin, ...options });
  ehr.intercept = intercept;
  for (const resource of chart) await (await ehr.store())[resource.id ? 'updateResource' : 'createResource'](resource);
  const events = `<script>var events = []; for (const type of ['shl-saved', 'shl-error']) addEventListener(type, ({ detail }) => events.push(detail.code ?? 'saved'))</script>`;
  const hash = query ?? `?${new URLSearchParams({ iss: ehr.base, launch })}`;
  const page = await stage.visit(
    `<shl-ehr client-id="demo" issuers="${ehr.base}" ${attributes}></shl-ehr>${more}${events}`,
    { hash },
  );
  t.after(() => page.close());
  const all = (selector) => `(${deepAll})(document.body, ${JSON.stringify(selector)})`;
  const sees = (text) => waitForText(page, text, 'shl-ehr');
  async function press(...labels) {
    for (const label of labels) {
      const control = `${all('button, label')}.find((each) => (${deepText})(each).startsWith(${JSON.stringify(label)}))`;
      await sees(label);
      await (await page.waitForFunction(control)).evaluate((found) => found.click());
    }
  }
  async function show(input) {
    await sees('Signed in');
    await page.evaluate(`${all('shl-viewer')}[0].open(${JSON.stringify(input)})`);
  }
  /** Opens the review, and waits until the chart has been checked. */
  async function review(input) {
    await show(input);
    await press('Review and save');
    await sees('Cancel');
    await page.waitForFunction(`!(${deepText})(document.querySelector('shl-ehr')).includes('Checking the chart')`);
  }
  const textsOf = (selector) => page.evaluate(`${all(selector)}.map(${deepText})`);
  return {
    page,
    ehr,
    all,
    sees,
    press,
    show,
    review,
    textsOf,
    text: () => textOf(page, 'shl-ehr'),
    events: () => page.evaluate('events'),
  };
}
