const PLACES = 7;

/** @param {string} text A decimal in whole units, as the API writes it. */
export function stroops(text) {
  const [whole, fraction = ''] = text.split('.');
  return BigInt(whole + fraction.padEnd(PLACES, '0'));
}

/**
 * Formats an amount for an input: no separators and no trailing zeros.
 * @param {bigint} amount
 */
export function decimal(amount) {
  const digits = (amount < 0n ? -amount : amount).toString().padStart(PLACES + 1, '0');
  const text = `${digits.slice(0, -PLACES)}.${digits.slice(-PLACES)}`.replace(/\.?0+$/, '');
  return amount < 0n ? `-${text}` : text;
}

/**
 * Formats an amount for display, with thousands separators and at least two decimals. Never rounds.
 * @param {string | bigint} amount
 */
export function figure(amount) {
  const [whole, fraction = ''] = decimal(typeof amount === 'string' ? stroops(amount) : amount).split('.');
  return `${whole.replace(/\B(?=(\d{3})+$)/g, ',').replace('-', '−')}.${fraction.padEnd(2, '0')}`;
}

/**
 * Parses a typed amount. A comma is rejected, because it could mark either thousands or decimals.
 * @param {string} text
 */
export function typedAmount(text) {
  if (!/^(\d+(\.\d{1,7})?|\.\d{1,7})$/.test(text)) {
    throw new Error('Use digits and a point, such as 1250.50, with no commas and at most 7 places.');
  }
  return decimal(stroops(text));
}

/** @param {number} basisPoints */
export function percent(basisPoints) {
  return `${basisPoints / 100}%`;
}

/**
 * The ratio of `part` to `whole`, from 0 to 1. It is imprecise, so use it only for drawing.
 * @param {bigint} part
 * @param {bigint} whole
 */
export function proportion(part, whole) {
  return whole === 0n ? 0 : Number((part * 10000n) / whole) / 10000;
}
