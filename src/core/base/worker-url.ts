interface ScriptPolicy {
  createScriptURL(url: string): string;
}
interface WithTrustedTypes {
  trustedTypes?: { createPolicy(name: string, rules: ScriptPolicy): ScriptPolicy };
}

let policy: ScriptPolicy | undefined;

/** The URL of one of our own workers, as Trusted Types want it. Never give it one that came from outside. */
export function trustedWorkerUrl(url: string): string {
  try {
    const { trustedTypes } = globalThis as WithTrustedTypes;
    policy ??= trustedTypes?.createPolicy('shl-elements-scan', { createScriptURL: (own) => own });
  } catch {
    // The page lists its policies by name. It may still take a plain URL.
  }
  return policy?.createScriptURL(url) ?? url;
}
