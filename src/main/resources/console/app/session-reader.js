import { get, getMany } from '../core/api.js';
import { isMe, session } from '../core/session.js';
import { announce } from '../core/signals.js';
import { keepCurrent } from '../ui/region.js';

const COUNTED_APPROVALS = 50;
const CALM_MILLIS = 2000;

/** Reads all that the shell and the forms need to know. */
export async function readSession() {
  session.me = await get('/v1/accounts/me');
  const [taken] = await Promise.all([
    get('/v1/remittances', { agent: session.me.id, limit: 1 }),
    readDirectory(),
    readStanding(),
  ]);
  // A removed agent must still finish the remittances that it started.
  session.isAgent ||= taken.data.length > 0;
}

/** Keeps the session current. A read that fails leaves it as it was, and the pages show the fault. */
export function followSession() {
  const readAccount = () => Promise.all([get('/v1/accounts/me').then((me) => update({ me })), readStanding()]);
  keepCurrent(() => readAccount().catch(() => {}), { calmMillis: CALM_MILLIS });
  keepCurrent(() => readDirectory().catch(() => {}), { on: 'directory' });
}

async function readDirectory() {
  const [assets, agents] = await Promise.all([getMany('/v1/assets'), getMany('/v1/agents')]);
  const isAgent = session.isAgent || agents.items.some(({ id }) => isMe(id));
  update({ assets: assets.items, agents: agents.items, isAgent });
}

async function readStanding() {
  const [standing, pending] = await Promise.all([
    get('/v1/accounts/me/standing'),
    get('/v1/approvals', { account: session.me.id, status: 'pending', limit: COUNTED_APPROVALS }),
  ]);
  const open = pending.data.filter(
    (/** @type {Item} */ { votes }) => !votes.some((/** @type {Item} */ vote) => isMe(vote.approver)),
  );
  update({ standing, waitingApprovals: { count: open.length, more: Boolean(pending.next_cursor) } });
}

/** @param {Partial<typeof session>} latest */
function update(latest) {
  const before = JSON.stringify(session);
  Object.assign(session, latest);
  if (JSON.stringify(session) !== before) announce('session');
}
