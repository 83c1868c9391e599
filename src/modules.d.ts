/** A file from a package, which the build turns into a module. */
declare module '*?base64' {
  const base64: string;
  export default base64;
}

declare module 'pdfjs-dist/legacy/build/pdf.worker.mjs' {
  export const WorkerMessageHandler: { initializeFromPort(port: MessagePort): void };
}

/** The browser half of fhirclient, which the build bundles. */
declare module 'fhirclient:browser' {
  export class BrowserAdapter {
    constructor(options?: { refreshTokenWithClientId?: boolean });
    getSmartApi(): {
      authorize(options: Record<string, string | boolean | undefined>): Promise<unknown>;
      ready(options?: { code: string; stateKey: string }): Promise<unknown>;
    };
  }
}
