/** The decimal mark. The other mark then separates thousands. */
export type Mark = "." | ",";

/** One text read as a number. `1,200` has a reading under each mark, and `1,200.50` under one only. */
export interface Spelling {
  readonly "."?: number;
  readonly ","?: number;
  readonly currency?: string;
}

const LONGEST = 80;
const PLAIN = /^-?(?:\d+|\d+\.(?:\d{1,2}|\d{4,}))$/;
/** Such as £000 or ('000s). */
export const THOUSANDS = /^[^\d.,]*000[^\d.,]*$/;
const CODES =
  "USD|EUR|GBP|CHF|JPY|CNY|RMB|CAD|AUD|NZD|DKK|NOK|SEK|ISK|PLN|CZK|HUF|RON|TRY|RUB|INR|BRL|MXN|ZAR|SGD|HKD|KRW|ILS|AED|SAR";
const CURRENCY = new RegExp(
  `(?:US|AU|CA|NZ|HK|[ACRS])?\\p{Sc}(?: ?(?:US|AU|CA|NZ|HK))?|${CODES}|d?kr\\.?|s?fr\\.?|rs\\.?|zł|kč|円|元`,
  "iu",
);
const SAME_CURRENCY: Readonly<Record<string, RegExp>> = {
  $: /\$|^(?:USD|CAD|AUD|NZD|MXN|SGD|HKD|BRL)$/,
  "€": /^EUR$/,
  "£": /^GBP$/,
  "¥": /^(?:JPY|CNY|RMB|円|元)$/,
  KR: /^(?:D?KR|DKK|NOK|SEK|ISK)$/,
  CHF: /^S?FR$/,
  "₹": /^(?:INR|RS)$/,
};
const PARTS = /^([-+]?) ?([\d.,](?:[\d.,' ]*[\d.,])?)(?:e([-+]?\d{1,4}))? ?(%?) ?(-?)$/i;

/** Whole digits, plain or in groups of three (or of two, as in India), then the decimals. */
const DIGITS: Readonly<Record<Mark, RegExp>> = {
  ".": /^(\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/,
  ",": /^(\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\2\d{3})*)(?:,(\d+))?$/,
};

/** Reads a number as people type it. Undefined where the text is no number. */
export function spellingOf(text: string): Spelling | undefined {
  // Not an amount of 0, but the unit of the column below.
  if (THOUSANDS.test(text.slice(0, LONGEST))) return undefined;
  if (text.length <= LONGEST && PLAIN.test(text)) {
    const value = Number(text) + 0;
    return text.includes(".") ? { ".": value } : { ".": value, ",": value };
  }
  const tidy = text.trim().length > LONGEST ? "" : tidied(text);
  const currency = CURRENCY.exec(tidy);
  const unmarked = currency ? withoutCurrency(tidy, currency) : tidy;
  const bracketed = /^\(.*\)$/.test(unmarked);
  const parts = PARTS.exec(bracketed ? unmarked.slice(1, -1).trim() : unmarked.replace(/(\d)[.,]--?$/, "$1"));
  if (!parts) return undefined;
  const [, sign, digits, exponent, percent, signAfter] = parts;
  if (!/\d/.test(digits) || [sign, signAfter, bracketed].filter(Boolean).length > 1) return undefined;
  const negative = sign === "-" || signAfter === "-" || bracketed;
  const under = (mark: Mark): number | undefined => {
    const [, whole, , decimals = ""] = DIGITS[mark].exec(digits) ?? [];
    if (whole === undefined) return undefined;
    const size = Number(
      `0${whole.replace(/\D/g, "")}.${decimals}e${Number(exponent ?? 0) - (percent ? 2 : 0)}`,
    );
    return Number.isFinite(size) ? (negative ? 0 - size : size) : undefined;
  };
  let [point, comma] = [under("."), under(",")];
  if (point === undefined && comma === undefined) return undefined;
  if (point !== undefined && comma !== undefined && point !== comma) {
    // Nobody groups the thousands of a percentage or a mantissa, and $1,200 has no three decimals.
    if (percent || exponent) [point, comma] = digits.includes(".") ? [point, undefined] : [undefined, comma];
    else if (/^[$£¥]$/.test(currency?.[0] ?? "") && digits.includes(",")) comma = undefined;
  }
  return { ".": point, ",": comma, currency: currency ? currencyOf(currency[0]) : undefined };
}

/** The value, where the marks agree or only one of them reads the text. */
export function plainValue({ ".": point, ",": comma }: Spelling): number | undefined {
  return point === undefined || comma === undefined || point === comma ? (point ?? comma) : undefined;
}

function tidied(text: string): string {
  return text
    .replace(/[\u2019\u02bc`\u00b4]/g, "'")
    .replace(/[\u00b2\u00b3\u00b9\u2070-\u2089]/g, "?")
    .normalize("NFKC")
    .replace(/[\u200b-\u200f\u202a-\u202e]/g, "")
    .replace(/[\u2212\u2010-\u2014]/g, "-")
    .replace(/\s+/g, " ")
    .trim()
    .replace(/^'/, "");
}

/** A sign between two digits, as in 12€50, stays, and so the text is no number. */
function withoutCurrency(text: string, { 0: sign, index }: RegExpExecArray): string {
  const [before, after] = [text.slice(0, index), text.slice(index + sign.length)];
  return /\d/.test(before) && /\d/.test(after) ? text : before.trim() + after.trim();
}

function currencyOf(sign: string): string {
  const key = sign.toUpperCase().replace(".", "");
  return Object.keys(SAME_CURRENCY).find((name) => SAME_CURRENCY[name].test(key)) ?? key;
}
