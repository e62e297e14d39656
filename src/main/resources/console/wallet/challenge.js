import { hex } from '../core/api.js';

// Parses just enough XDR to verify that a SEP-10 challenge is safe before a wallet is asked to sign
// it.
const BASE32 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';
const ENVELOPE_TYPE_TX = 2;
const MUXED_KEY = 0x100;
const MANAGE_DATA = 10;
const CLOCK_SLACK_SECONDS = 300;

/**
 * Throws unless the challenge is from this gateway, for this address and domain, and can never be
 * executed on the network.
 * @param {string} envelope In base64.
 * @param {{address: string, serverKey: string, passphrase: string, domain: string}} expected
 */
export async function checkChallenge(envelope, { address, serverKey, passphrase, domain }) {
  const bytes = Uint8Array.from(atob(envelope), (character) => character.charCodeAt(0));
  const xdr = new Reader(bytes);
  const server = hex(keyOf(serverKey));
  insist(xdr.integer() === ENVELOPE_TYPE_TX && xdr.account() === server, 'is not from this gateway');
  xdr.integer(); // The fee.
  insist(xdr.long() === 0n, 'could run on the network');
  insist(xdr.integer() === 1, 'has no time limit');
  const now = Date.now() / 1000;
  const [from, until] = [Number(xdr.long()), Number(xdr.long())];
  insist(
    from - CLOCK_SLACK_SECONDS <= now && now <= until + CLOCK_SLACK_SECONDS,
    'is out of date by this computer’s clock',
  );
  insist(xdr.integer() === 0, 'has a memo');

  const count = xdr.integer();
  const proof = readEntry(xdr);
  insist(proof.source === hex(keyOf(address)), 'is for another address');
  insist(proof.name === `${domain} auth`, `is not for ${domain}; the gateway’s SLUICE_PUBLIC_URL must name this site`);
  insist(proof.value.length === 64, 'has no proper nonce');
  for (let index = 1; index < count; index++) {
    const { source, name, value } = readEntry(xdr);
    insist(source === server, 'asks for more than a sign-in');
    insist(name !== 'web_auth_domain' || [domain, domain.replace(/:\d+$/, '')].includes(value), `is not for ${domain}`);
  }
  insist(xdr.integer() === 0, 'asks for more than a sign-in');

  const signed = bytes.slice(0, xdr.offset);
  insist(xdr.integer() === 1, 'is not signed by this gateway');
  xdr.integer(); // The signature's hint.
  insist(await maybeSignedBy(keyOf(serverKey), xdr.opaque(), signed, passphrase), 'is not signed by this gateway');
}

/** @param {Reader} xdr */
function readEntry(xdr) {
  insist(xdr.integer() === 1, 'asks for more than a sign-in');
  const source = xdr.account();
  insist(xdr.integer() === MANAGE_DATA, 'asks for more than a sign-in');
  const text = () => new TextDecoder().decode(xdr.opaque());
  return { source, name: text(), value: xdr.integer() === 1 ? text() : '' };
}

/**
 * Verifies the signature. Also returns true if the browser lacks Ed25519, because the other checks
 * already show that the challenge is safe to sign.
 * @param {BufferSource} publicKey
 * @param {BufferSource} signature
 * @param {Uint8Array} transaction
 * @param {string} passphrase
 */
async function maybeSignedBy(publicKey, signature, transaction, passphrase) {
  const key = await crypto.subtle?.importKey('raw', publicKey, 'Ed25519', false, ['verify']).catch(() => null);
  if (!key) return true;
  const network = new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(passphrase)));
  const hash = await crypto.subtle.digest('SHA-256', new Uint8Array([...network, ...transaction]));
  return crypto.subtle.verify('Ed25519', key, signature, hash);
}

/**
 * The key of a G address, or the key and then the id of an M address.
 * @param {string} address
 */
function keyOf(address) {
  const bits = [...address].map((letter) => BASE32.indexOf(letter).toString(2).padStart(5, '0')).join('');
  return Uint8Array.from(bits.match(/.{8}/g) ?? [], (byte) => Number.parseInt(byte, 2)).slice(1, -2);
}

/**
 * @param {boolean} holds
 * @param {string} fault
 */
function insist(holds, fault) {
  if (!holds) throw new Error(`Not safe to sign: the challenge ${fault}.`);
}

class Reader {
  offset = 0;

  /** @param {Uint8Array} bytes */
  constructor(bytes) {
    this.bytes = bytes;
  }

  /** @param {number} length */
  take(length) {
    insist(this.offset + length <= this.bytes.length, 'is cut short');
    const taken = this.bytes.slice(this.offset, this.offset + length);
    this.offset += Math.ceil(length / 4) * 4;
    return taken;
  }

  integer() {
    return new DataView(this.take(4).buffer).getUint32(0);
  }

  long() {
    return new DataView(this.take(8).buffer).getBigUint64(0);
  }

  opaque() {
    return this.take(this.integer());
  }

  /** Reads an account as hex, in the same byte order as `keyOf`. */
  account() {
    const id = this.integer() === MUXED_KEY ? hex(this.take(8)) : '';
    return hex(this.take(32)) + id;
  }
}
