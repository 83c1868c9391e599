// The provider comes first, so that the elements inside it find their settings as they upgrade.
export { ShlProvider } from './elements/provider/define.js';
export { ShlPasscodePrompt } from './elements/passcode-prompt/define.js';
export { ShlViewer } from './elements/viewer/define.js';
export { ShlScanner } from './elements/scanner/define.js';
export { ShlAutofill } from './elements/autofill/define.js';
export { ShlReconcile } from './elements/reconcile/define.js';
export { ShlQr } from './elements/qr/define.js';
export { ShlShare } from './elements/share/define.js';
export { ShlKiosk } from './elements/kiosk/define.js';
export { ShlEhr } from './elements/ehr/define.js';
export type { SmartClient } from './ehr/fhir-api.js';
export type { SaveOutcome } from './ehr/save.js';
export type { OwnFields } from './elements/autofill/chart.js';
export type { KioskState } from './elements/kiosk/flow.js';
export type { ViewerState } from './elements/viewer/viewer.js';
export type { ReviewInput, ViewerInput } from './elements/viewer/viewer-input.js';
export type { Translation } from './locales/catalogue.js';
export type {
  ActionDetail,
  CheckinEvent,
  FillDetail,
  FilledField,
  ReviewEvent,
  SavedDetail,
  ScanDetail,
  ShareDetail,
  ShlEventDetails,
  ShlEvents,
  SkipReason,
} from './elements/base/events.js';
export type { Renderer, Renderers, RenderInput } from './views/renderers.js';
