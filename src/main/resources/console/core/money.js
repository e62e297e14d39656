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
 * Parses a typed amount, with a decimal point or a decimal comma. `1,234` is rejected, because its
 * comma could mark either thousands or decimals.
 * @param {string} text
 */
export function typedAmount(text) {
  if (/^[1-9]\d{0,2},\d{3}$/.test(text)) {
    throw new Error(
      `This has two meanings. Use digits with no commas: ${text.replace(',', '')} or ${text.replace(',', '.')}.`,
    );
  }
  const grouped = text.match(/^[1-9]\d{0,2}([.,'’\s])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/);
  const isPlain = /^\d*\.\d+$/.test(text);
  const plain = (grouped && !isPlain ? text.replaceAll(grouped[1], '') : text).replace(',', '.');
  if (!/^(\d+(\.\d{1,7})?|\.\d{1,7})$/.test(plain)) {
    throw new Error('Use digits, such as 1250.50 or 1250,50, with at most 7 places.');
  }
  return decimal(stroops(plain));
}

/**
 * Says how an amount with a comma or with separators was understood. Empty for any other text.
 * @param {string} text
 */
export function understoodAmount(text) {
  try {
    return /^\d*\.?\d*$/.test(text) ? '' : `Read as ${figure(typedAmount(text)).replaceAll(',', '')}`;
  } catch {
    return '';
  }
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

/**
 * A fee at this rate, rounded down as the gateway does.
 * @param {bigint} amount
 * @param {number} basisPoints
 */
export function share(amount, basisPoints) {
  return (amount * BigInt(basisPoints)) / 10000n;
}
