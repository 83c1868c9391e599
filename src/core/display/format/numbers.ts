import type { Range } from '../../fhir/datatypes.js';

const MOST_DIGITS_SHOWN_WHOLE = 6;
const SIGNIFICANT_DIGITS = 4;
// "1,000" reads as one in half the world, so only longer numbers are grouped.
const LEAST_GROUPED = 10_000;

export class NumberFormatter {
  #plain?: Intl.NumberFormat;
  #grouped?: Intl.NumberFormat;

  constructor(private readonly locale: string) {}

  /** Every digit that was sent. */
  exact(value: number): string {
    const size = Math.abs(value);
    const options = { maximumSignificantDigits: 21 };
    if (size >= LEAST_GROUPED) return (this.#grouped ??= new Intl.NumberFormat(this.locale, options)).format(value);
    // The first use of `Intl` is slow, and English needs none.
    if (this.locale.startsWith('en') && (size > 1e-6 || !size)) return String(value);
    return (this.#plain ??= new Intl.NumberFormat(this.locale, { ...options, useGrouping: false })).format(value);
  }

  /** A measurement with more digits than any instrument gives is rounded, unless that would take it to a limit. */
  measured(value: number, ranges: Range[]): string {
    const digits = String(Math.abs(value)).replace(/^[0.]+|\.|e.*/g, '').length;
    if (digits <= MOST_DIGITS_SHOWN_WHOLE || Number.isInteger(value)) return this.exact(value);
    const rounded = Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(SIGNIFICANT_DIGITS));
    const limits = ranges.flatMap(({ low, high }) => [low?.value ?? [], high?.value ?? []].flat());
    const reachesLimit = limits.some((limit) => Math.sign(value - limit) !== Math.sign(rounded - limit));
    return reachesLimit ? this.exact(value) : `≈${this.exact(rounded)}`;
  }

  money(value: number, currency: string): string {
    if (!/^[A-Z]{3}$/.test(currency)) return `${this.exact(value)} ${currency}`;
    return value.toLocaleString(this.locale, { style: 'currency', currency, maximumFractionDigits: 10 });
  }
}
