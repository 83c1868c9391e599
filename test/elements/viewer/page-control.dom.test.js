import { expect } from '@open-wc/testing';
import { discharge } from '../../../demo/records/discharge.js';
import { summary } from '../../../demo/records/summary.js';
import { chart, subject } from '../../support/charts.js';
import { fakeIssuer } from '../../support/fake-issuer.js';
import { buttonIn, deepAll, deepText, heard, mount, until, viewing } from '../../support/mount.js';

const topicsIn = (viewer) => deepAll(viewer, 'section[data-topic]').map(({ dataset }) => dataset.topic);

describe('a page in charge of <shl-viewer>', () => {
  it('shows only the sections that it names, and never calls a hidden one “not shared”', async () => {
    const viewer = await viewing(summary, {}, 'sections="allergies medications"');
    expect(topicsIn(viewer)).to.eql(['allergies', 'medications']);
    expect(deepText(viewer))
      .to.include('only some sections')
      .and.not.match(/not shared|Asthma/i);
    viewer.sections = ['problems'];
    await viewer.updateComplete;
    expect(topicsIn(viewer)).to.eql(['problems']);
  });

  it('cannot turn off a verdict', async () => {
    const { card, fetch, trust, revoke } = await fakeIssuer();
    revoke(['gone']);
    const viewer = await viewing(
      await card({ rid: 'gone' }),
      { fetch, trust },
      'sections="allergies" controls="" compact',
    );
    expect(deepText(deepAll(viewer, '[part=signature]')[0])).to.include('Revoked');
  });

  const FINDERS = {
    search: (viewer) => deepAll(viewer, '[part=search]')[0],
    copy: (viewer) => buttonIn(viewer, 'Copy'),
    save: (viewer) => buttonIn(viewer, 'Save PDF'),
    close: (viewer) => buttonIn(viewer, 'Close'),
  };
  for (const control of ['', ...Object.keys(FINDERS)]) {
    it(`offers no more than controls="${control}"`, async () => {
      const viewer = await viewing(summary, {}, `controls="${control}"`);
      expect(
        Object.keys(FINDERS)
          .filter((name) => FINDERS[name](viewer))
          .join(),
      ).to.equal(control);
    });
  }

  for (const [what, input] of [
    ['one record', summary],
    ['a combined view', [discharge, summary]],
  ]) {
    it(`fits ${what} into a compact sidebar of 320 px`, async () => {
      const viewer = await mount('<shl-viewer compact combined sections="allergies medications"></shl-viewer>');
      viewer.style.width = '320px';
      await viewer.open(input);
      const edge = viewer.getBoundingClientRect().right;
      const shown = deepAll(viewer, '[part~=cell], [part~=flag], [part~=source], [part~=button]');
      expect(shown.length).to.be.above(10);
      expect(shown.filter((part) => part.getBoundingClientRect().right > edge).map(deepText)).to.eql([]);
      expect(deepAll(viewer, '[part=navigation]')).to.eql([]);
      await expect(viewer).to.be.accessible();
    });
  }

  describe('shl-action', () => {
    const attachment = { contentType: 'text/plain', title: 'Note', data: btoa('An invented note.') };
    const record = chart(...summary.entry.slice(4, 5).map(({ resource }) => resource), {
      resourceType: 'DocumentReference',
      status: 'current',
      subject,
      content: [{ attachment }],
    });
    const restorers = [];
    afterEach(() => restorers.splice(0).forEach((restore) => restore()));

    /** Counts the calls of one of the browser's own functions, in place of making them. */
    function counted(owner, name) {
      const [original, calls] = [owner[name], []];
      owner[name] = async () => void calls.push(name);
      restorers.push(() => (owner[name] = original));
      return () => calls.length;
    }
    const downloads = () => counted(HTMLAnchorElement.prototype, 'click');
    const saveButton = (viewer) =>
      deepAll(viewer, '[part=attachment] [part=button]').find((each) => /Save|Download/.test(deepText(each)));

    for (const [action, find, watch] of [
      ['copy', (viewer) => buttonIn(viewer, 'Copy Allergies'), () => counted(navigator.clipboard, 'writeText')],
      ['print', (viewer) => buttonIn(viewer, 'Print'), () => counted(window, 'print')],
      ['export', (viewer) => buttonIn(viewer, 'Save FHIR'), downloads],
      ['download', saveButton, downloads],
      ['source', (viewer) => rowButton(viewer), (viewer) => () => deepAll(viewer, '[part=details] pre').length],
    ]) {
      it(`stops a ${action} that is cancelled, and lets the next one through`, async () => {
        const viewer = await viewing(record);
        buttonIn(viewer, 'More').click();
        await until(() => buttonIn(viewer, 'Print') && find(viewer));
        const [count, actions] = [watch(viewer), heard(viewer, 'shl-action')];
        viewer.addEventListener('shl-action', (event) => event.preventDefault(), { once: true });
        find(viewer).click();
        if (action === 'source') await closeDetails(viewer, count);
        find(viewer).click();
        await until(count);
        expect(count()).to.equal(1);
        expect(actions.map((each) => each.action)).to.eql([action, action]);
        expect(actions[0].record).to.equal(viewer.result.records[0]);
      });
    }

    const rowButton = (viewer) => deepAll(viewer, '[part~=section-allergies] [part~=row] [aria-expanded]')[0];

    /** The details still open where their source is refused. */
    async function closeDetails(viewer, countSources) {
      await until(() => deepAll(viewer, '[part=details]').length);
      expect(countSources()).to.equal(0);
      rowButton(viewer).click();
      await viewer.updateComplete;
    }
  });
});
