/** The host name of the page or worker that we run in, if any. */
export function pageHost(): string | undefined {
  return (globalThis as { location?: { hostname: string } }).location?.hostname;
}
