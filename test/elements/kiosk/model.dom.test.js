// Random queues of patients, against a model that is written from the manual and not from the kiosk's code.
import { expect, fixtureCleanup } from '@open-wc/testing';
import fc from 'fast-check';
import { fakeClock, realDelay } from '../../support/fake-clock.js';
import { fakeLink } from '../../support/fake-link.js';
import { buttonIn, deepAll, deepText, mount } from '../../support/mount.js';

const BIRTH_DATES = { Adaeze: '1970-01-02', Bodhi: '1981-03-04', Corwin: '1992-05-06' };
const CODES = await Promise.all(
  [['Adaeze'], ['Adaeze'], ['Bodhi'], ['Corwin', 'heron']].map(async ([name, passcode], at) => {
    const id = `code-${at}`;
    const patient = { resourceType: 'Patient', id, name: [{ given: [name], family: 'Example' }] };
    const share = await fakeLink({ ...patient, birthDate: BIRTH_DATES[name] }, { passcode, attempts: Infinity });
    return { id, name, passcode, share };
  }),
);
const MILLISECONDS_ON = { done: 6000, unopened: 15_000, unsaved: 15_000 };

/** What the screen should be. */
class Model {
  screen = 'idle';
  /** The codes of this visit that have opened, and the one that is being opened. */
  held = [];
  pending;
  /** The codes of someone who may have walked away, until the next one opens. */
  former = [];
  /** The codes that came during a save, and those of the visit before, with how far each has come. */
  late = new Map();
  waiting = new Map();
  language = 'en';
  left = Infinity;
  /** The codes of each check-in that the page should have been handed, and whether it is a retry. */
  checkins = [];
  /** The codes that the last of them must hold or say that it lacks. */
  owed = new Set();

  constructor(isMultiple) {
    this.isMultiple = isMultiple;
  }

  show(screen) {
    this.screen = screen;
    this.left = screen === 'done' && !this.handed.isWhole ? 15_000 : (MILLISECONDS_ON[screen] ?? 60_000);
  }

  touch() {
    if (this.screen !== 'done' && this.screen !== 'saving') this.show(this.screen);
  }

  reset() {
    this.followUp(true);
    const [waiting, late] = [this.late, new Map()];
    const left = waiting.size ? 60_000 : Infinity;
    Object.assign(this, {
      screen: 'idle',
      held: [],
      former: [],
      pending: undefined,
      language: 'en',
      left,
      waiting,
      late,
    });
    this.owed = new Set();
  }

  save(codes, { isRetry = false, isWhole } = {}) {
    this.handed = { codes, isWhole: isWhole ?? [...this.owed].every((code) => codes.includes(code)) };
    this.checkins.push({ ids: codes.map(({ id }) => id), isWhole: this.handed.isWhole, isRetry });
    this.show('saving');
  }

  /** The desk hears of every code that came during a save, unless it is known to be somebody else's. */
  followUp(isLast) {
    const isOthers = ([code, state]) => state === 'opened' && code.name !== this.held[0].name;
    const due =
      this.screen === 'done' ? [...this.late].filter((each) => (isLast || each[1] !== 'asked') && !isOthers(each)) : [];
    if (!due.length) return;
    for (const [code] of due) this.late.delete(code);
    const added = due.flatMap(([code, state]) => (state === 'opened' ? code : []));
    this.save([...this.handed.codes, ...added], { isWhole: this.handed.isWhole && added.length === due.length });
  }

  wait(milliseconds) {
    const over = milliseconds - this.left;
    this.left -= milliseconds;
    if (over < 0) return;
    if (this.screen === 'saving') this.show('unsaved');
    else if (this.screen === 'unopened' && this.isMultiple) this.skip();
    else return this.reset();
    this.wait(over);
  }

  scan(code) {
    const { screen, held, former, pending, isMultiple } = this;
    if (screen === 'unopened' && pending === code) return this.open(code);
    if (former.includes(code)) {
      Object.assign(this, { held: former, former: [], pending: undefined });
      return this.show('confirm');
    }
    if (pending === code || held.includes(code)) return this.touch();
    if (screen === 'saving') {
      if (this.late.get(code) !== 'opened') this.late.set(code, code.passcode ? 'locked' : 'asked');
      return;
    }
    if (screen === 'loading' && isMultiple) return (this.owed.add(code), this.touch());
    if (screen === 'done' && this.late.get(code) !== 'opened') this.late.delete(code);
    if (screen === 'done') this.reset();
    if (this.held.length && (screen === 'unsaved' || !isMultiple))
      Object.assign(this, { former: held, held: [], owedByFormer: new Set(this.owed) });
    this.open(code);
  }

  open(code) {
    this.pending = code;
    this.owed.add(code);
    const kept = [this.late, this.waiting].find((codes) => codes.has(code));
    const isKept = kept?.get(code) === 'opened';
    kept?.delete(code);
    this.show(code.passcode ? 'passcode' : 'loading');
    if (isKept) this.answer('ok');
  }

  skip() {
    this.pending = undefined;
    this.show(this.held.length ? 'confirm' : 'skipped');
  }

  answer(outcome) {
    const code = this.pending;
    if (outcome === 'wrong') return this.show('passcode');
    if (outcome === 'offline' && !this.held.length) return this.show('unopened');
    if (outcome === 'ok' && this.former.length) {
      const isSame = this.former[0].name === code.name;
      if (isSame && this.isMultiple) this.held = this.former;
      if (!isSame) for (const each of this.owedByFormer) if (each !== code) this.owed.delete(each);
      if (!isSame) this.language = 'en';
      this.former = [];
    }
    const isTheirs = this.held.every(({ name }) => name === code.name);
    if (outcome === 'ok') isTheirs ? this.held.push(code) : this.owed.delete(code);
    this.pending = undefined;
    this.show('confirm');
  }

  /** The label of the button that does this on the screen at hand, and what follows from it. */
  button(intent) {
    const save = () => this.save([...this.held]);
    const retry = () => this.save(this.handed.codes, { isRetry: true, isWhole: this.handed.isWhole });
    const reset = () => this.reset();
    const cancel = () => (this.isMultiple ? this.skip() : reset());
    return {
      confirm: { proceed: ['Yes', save], leave: ['No, cancel', reset] },
      loading: { leave: ['Cancel', cancel] },
      passcode: { leave: ['Cancel', cancel] },
      skipped: { leave: ['Back to the start', reset] },
      done: { leave: ['Back to the start', reset] },
      unopened: { proceed: ['Retry', () => this.open(this.pending)], leave: ['Back to the start', reset] },
      unsaved: { proceed: ['Retry', retry], leave: ['Back to the start', reset] },
    }[this.screen]?.[intent];
  }
}

const stamped = (event) => Object.defineProperty(event, 'timeStamp', { value: performance.now() });
const tap = (button) =>
  button?.dispatchEvent(stamped(new MouseEvent('click', { bubbles: true, composed: true, detail: 1 })));

function type(text) {
  for (const key of [...text, 'Enter']) {
    document.body.dispatchEvent(stamped(new KeyboardEvent('keydown', { key, bubbles: true, cancelable: true })));
  }
}

/** A kiosk whose link hosts and backend answer only when they are told to. */
async function realKiosk(isMultiple, clock) {
  const real = { clock, requests: [], saves: [], checkins: [] };
  const fetch = (url, init) =>
    new Promise((resolve, reject) => {
      const { share } = CODES.find((code) => code.share.url === url);
      const answer = (isOnline) => (isOnline ? resolve(share.fetch(url, init)) : reject(new TypeError('Offline')));
      real.requests.push({ answer, signal: init.signal });
    });
  const markup = `<shl-kiosk modes="keyboard" languages="en cy" ${isMultiple ? 'multiple' : ''}></shl-kiosk>`;
  real.kiosk = await mount(markup, { fetch, translations: { cy: { kiosk: { idle: 'Croeso' } } } });
  await deepAll(real.kiosk, 'shl-scanner')[0].updateComplete;
  real.kiosk.addEventListener('shl-checkin', (event) => {
    const ids = event.detail.records.map(({ fhir }) => fhir.id);
    real.checkins.push({ ids, isWhole: !event.detail.problems.length, isRetry: event.id === real.lastId });
    real.lastId = event.id;
    event.waitUntil(new Promise((resolve, reject) => real.saves.push({ resolve, reject })));
  });
  return real;
}

async function wait(model, real, milliseconds) {
  model.wait(milliseconds);
  await real.clock.tick(milliseconds);
}

/** Long enough for a scan not to be a scanner's repeat, and a tap not to be half of a double tap. */
async function aMoment(model, real) {
  const isAboutToChange = model.left <= 2100;
  await wait(model, real, isAboutToChange ? 4200 : 2100);
}

async function eventually(check) {
  for (const deadline = Date.now() + 10_000; ; await realDelay()) {
    try {
      return check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

function expectAlike(model, { kiosk, checkins, requests }) {
  const { screen, held } = model;
  const text = deepText(kiosk);
  expect(kiosk.state).to.equal({ unopened: 'error', unsaved: 'error', skipped: 'idle' }[screen] ?? screen);
  expect(text.includes('scan it now. The front desk can help')).to.equal(screen === 'skipped');
  expect(/checked in/.test(text), `thanks in “${text}”`).to.equal(screen === 'done');
  if (screen === 'done') expect(text).to.include(`${held[0].name} Example is checked in`);
  const named = ['confirm', 'saving', 'done', 'unsaved'].includes(screen) ? [held[0].name] : [];
  expect(Object.keys(BIRTH_DATES).filter((name) => text.includes(name))).to.eql(named);
  expect(kiosk.shadowRoot.querySelector('.frame').lang).to.equal(model.language);
  const sorted = (all) => all.map((each) => ({ ...each, ids: [...each.ids].sort() }));
  expect(sorted(checkins), JSON.stringify(checkins)).to.eql(sorted(model.checkins));
  const asked = [...model.late.values(), ...model.waiting.values()].filter((state) => state === 'asked').length;
  expect(requests.filter(({ signal }) => !signal.aborted).length).to.equal(asked + Number(screen === 'loading'));
}

const ACTIONS = {
  async scan(model, real, at) {
    await aMoment(model, real);
    const before = { ...model };
    type(CODES[at].share.link);
    model.scan(CODES[at]);
    if (model.screen !== before.screen || model.pending !== before.pending) return;
    await eventually(() => expect(deepText(real.kiosk)).to.match(/already been read|was not taken/));
  },
  async stray(model, real, text) {
    await aMoment(model, real);
    type(text);
    if (model.screen === 'done') model.reset();
    if (text.startsWith('shc')) model.screen === 'saving' ? model.late.set(text, 'partial') : model.owed.add(text);
    model.touch();
    const answer = model.screen === 'saving' ? /was not taken/ : /not a SMART Health Link|1 of 2 codes/;
    await eventually(() => expect(deepText(real.kiosk)).to.match(answer));
  },
  async tap(model, real, intent) {
    await aMoment(model, real);
    const [label, follow] = model.button(intent) ?? [];
    if (!label) return;
    tap(buttonIn(real.kiosk, label));
    follow();
    await eventually(() => expectAlike(model, real));
    // The second half of a double tap, wherever it lands.
    for (const button of deepAll(real.kiosk, 'button')) tap(button);
    model.touch();
  },
  async language(model, real) {
    await aMoment(model, real);
    tap(deepAll(real.kiosk, 'button[lang=cy]')[0]);
    model.language = 'cy';
    model.touch();
  },
  async passcode(model, real, passcode) {
    if (model.screen !== 'passcode') return;
    deepAll(real.kiosk, '[type=password]')[0].value = passcode;
    buttonIn(real.kiosk, 'Open').click();
    model.show('loading');
    model.isPasscodeWrong = passcode !== model.pending.passcode;
  },
  /** Every host answers, those whose visit is long over too. */
  async hostsAnswer(model, real, isOnline) {
    for (const { answer } of real.requests.splice(0)) answer(isOnline);
    const isFollowedUp = model.screen === 'done';
    for (const codes of [model.waiting, model.late]) {
      for (const [code, state] of codes) if (state === 'asked') codes.set(code, isOnline ? 'opened' : 'failed');
    }
    await realDelay(50);
    if (isFollowedUp) model.followUp();
    if (model.screen !== 'loading') return;
    model.answer(!isOnline ? 'offline' : model.pending.passcode && model.isPasscodeWrong ? 'wrong' : 'ok');
  },
  /** The save in hand ends one way, after every save that was given up on has ended the other. */
  async savesEnd(model, real, isSaved) {
    const saves = real.saves.splice(0);
    const current = model.screen === 'saving' ? saves.pop() : undefined;
    for (const stale of saves) stale[current && isSaved ? 'reject' : 'resolve']();
    await realDelay();
    current?.[isSaved ? 'resolve' : 'reject']();
    if (current) model.show(isSaved ? 'done' : 'unsaved');
    if (current) model.followUp();
  },
  // A host that is silent for 30 seconds has timed out, which is `hostsAnswer`'s business.
  wait: (model, real, seconds) =>
    real.requests.every(({ signal }) => signal.aborted) && wait(model, real, seconds * 1000),
  async clear(model, real) {
    real.kiosk.clear();
    model.reset();
    Object.assign(model, { waiting: new Map(), left: Infinity });
  },
};

const action = (weight, name, ...values) => ({
  weight,
  arbitrary: fc.tuple(fc.constant(name), fc.constantFrom(...values)),
});
const actions = fc.oneof(
  action(5, 'scan', 0, 1, 2, 3),
  action(2, 'stray', '4006381333931', 'shc:/1/2/56762909524320603460'),
  action(7, 'tap', 'proceed', 'proceed', 'proceed', 'proceed', 'leave'),
  action(1, 'language', 'cy'),
  action(3, 'passcode', 'heron', 'heron', 'egret'),
  action(8, 'hostsAnswer', true, true, true, false),
  action(4, 'savesEnd', true, true, false),
  action(2, 'wait', 1, 5, 14, 61),
  action(1, 'clear', null),
);

describe('<shl-kiosk>, against its model', () => {
  for (const isMultiple of [false, true]) {
    it(`thanks only for a confirmed save, and keeps visits apart${isMultiple ? ', with multiple' : ''}`, async function () {
      this.timeout(200_000);
      const visited = new Set();
      const queue = fc.asyncProperty(fc.array(actions, { minLength: 30, maxLength: 40 }), async (steps) => {
        const model = new Model(isMultiple);
        const clock = fakeClock();
        try {
          const real = await realKiosk(isMultiple, clock);
          for (const [name, value] of steps) {
            await ACTIONS[name](model, real, value);
            await eventually(() => expectAlike(model, real));
            visited.add(model.screen);
          }
        } finally {
          fixtureCleanup();
          await realDelay();
          clock.restore();
        }
      });
      // Each failing run waits for ten seconds, which is too slow to shrink.
      await fc.assert(queue, { seed: 1, numRuns: 14, endOnFailure: true, includeErrorInReport: true });
      const screens = 'confirm done idle loading passcode saving unopened unsaved'.split(' ');
      expect([...visited]).to.have.members(isMultiple ? [...screens, 'skipped'] : screens);
    });
  }
});
