// Freighter injects no object into the page. Its content script responds to messages posted to the
// window.
const REQUEST = 'FREIGHTER_EXTERNAL_MSG_REQUEST';
const RESPONSE = 'FREIGHTER_EXTERNAL_MSG_RESPONSE';
const DETECT_MILLIS = 2000;
const APPROVE_MILLIS = 300000;

/** Asks the user to share an address. */
export async function freighterAddress() {
  await askFreighter(
    { type: 'REQUEST_CONNECTION_STATUS' },
    DETECT_MILLIS,
    'Freighter was not found in this browser. Install it, or sign with another wallet.',
  );
  const { publicKey } = await askFreighter({ type: 'REQUEST_ACCESS' });
  if (!publicKey) throw new Error('Freighter did not share an address.');
  return publicKey;
}

/**
 * @param {string} transactionXdr
 * @param {string} networkPassphrase
 * @param {string} accountToSign
 */
export async function freighterSign(transactionXdr, networkPassphrase, accountToSign) {
  const { signedTransaction } = await askFreighter({
    type: 'SUBMIT_TRANSACTION',
    transactionXdr,
    networkPassphrase,
    accountToSign,
  });
  if (!signedTransaction) throw new Error('Freighter did not sign.');
  return signedTransaction;
}

/**
 * @param {Item} message
 * @returns {Promise<Item>}
 */
function askFreighter(message, waitMillis = APPROVE_MILLIS, silence = 'Freighter did not answer in time.') {
  const messageId = Date.now() + Math.random();
  return new Promise((resolve, reject) => {
    const signal = AbortSignal.timeout(waitMillis);
    signal.addEventListener('abort', () => reject(new Error(silence)));
    /** @param {MessageEvent} event */
    const hear = ({ source, data }) => {
      // "messagedId" is Freighter's own spelling.
      if (source !== window || data?.source !== RESPONSE || data.messagedId !== messageId) return;
      const failure = data.apiError?.message ?? data.error;
      if (failure) reject(new Error(`Freighter: ${failure}`));
      else resolve(data);
    };
    window.addEventListener('message', hear, { signal });
    window.postMessage({ source: REQUEST, messageId, ...message }, location.origin);
  });
}
