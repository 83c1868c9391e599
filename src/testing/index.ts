export { fakeCard, type FakeCard, type FakeCardOptions } from './fake-card.js';
export { fakeLink, type FakeLink, type FakeLinkContent, type FakeLinkOptions } from './fake-link.js';
