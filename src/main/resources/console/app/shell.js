import { call } from '../core/api.js';
import { fill, h, refill } from '../core/dom.js';
import { latestLedger } from '../core/ledger.js';
import { isLive } from '../core/live.js';
import { errorSentence } from '../core/sentences.js';
import { onlyReads, SCOPES, session, signOut, storedToken } from '../core/session.js';
import { leavePage, listen } from '../core/signals.js';
import { button, card, emptyState, linkTo, notice } from '../ui/blocks.js';
import { icon } from '../ui/icons.js';
import { badge, brief, stacked, words } from '../ui/values.js';
import { menuGroups } from './menu.js';

const PUBLIC_NETWORK = 'Public Global Stellar Network ; September 2015';

export function brand() {
  return h(
    'div.brand',
    {},
    h('img', { src: 'checkout-files/icon.svg', alt: '', width: 28, height: 28 }),
    'Sluice',
    session.toml.NETWORK_PASSPHRASE !== PUBLIC_NETWORK && h('span.badge.warn', {}, 'Test network'),
  );
}

/**
 * Builds the layout around every page. Returns a function that shows the page named in the address
 * bar.
 * @param {HTMLElement} root
 */
export function mountShell(root) {
  const main = h('main.page', { tabindex: -1 });
  const toggle = h(
    'button.button.menu',
    { type: 'button', 'aria-label': 'Menu', onclick: () => setOpen(!side.classList.contains('open')) },
    icon('menu'),
  );
  const menu = h('nav', { 'aria-label': 'Main', onclick: () => setOpen(false) });
  const banners = h('div.banners', { role: 'status' });
  const account = h('div.contents');
  /** @type {string | undefined} */
  let currentPath;
  let drawn = '';
  let role = session.me.role;
  const side = h('aside.side', {}, h('div.top', {}, brand(), toggle), menu, account);
  const skip = h('button.button.skip', { type: 'button', onclick: () => main.focus() }, 'Skip to the page');
  fill(root, h('div.shell', {}, skip, side, h('div.work', {}, pulse(), banners, main)));

  /** @param {boolean} open */
  function setOpen(open) {
    side.classList.toggle('open', open);
    toggle.setAttribute('aria-expanded', String(open));
  }

  /** Redraws only after a change that shows, so that a redraw never swallows a click. */
  function drawFrame() {
    const { me, isAgent, standing, waitingApprovals } = session;
    const state = JSON.stringify([me.name, me.role, isAgent, standing, waitingApprovals]);
    if (state === drawn) return;
    drawn = state;
    refill(
      menu,
      menuGroups().map(({ title, pages }) => [h('h2', {}, title), pages.map(menuLink)]),
    );
    markCurrent();
    toggle.classList.toggle('marked', waitingApprovals.count > 0);
    fill(banners, standingBanners());
    refill(account, accountBox());
    if (me.role !== role) {
      role = me.role;
      show();
    }
  }

  function markCurrent() {
    for (const link of menu.querySelectorAll('a'))
      link.setAttribute('aria-current', link.hash === `#/${currentPath}` ? 'page' : 'false');
  }

  function show() {
    const pages = menuGroups().flatMap((group) => group.pages);
    const [, path, id] = location.hash.split('/');
    const page = path ? pages.find((each) => each.path === path) : pages[0];
    leavePage();
    setOpen(false);
    for (const dialog of document.querySelectorAll('dialog')) dialog.close();
    currentPath = page?.path;
    markCurrent();
    document.title = `${page?.title ?? 'Not found'} · Sluice`;
    fill(main, scopeNotice(), contentOf(page, id));
    window.scrollTo(0, 0);
    main.focus({ preventScroll: true });
  }

  listen('session', drawFrame);
  drawFrame();
  return show;
}

/**
 * A count describes its link, and is no part of the link's name.
 * @param {import('./menu.js').Page} page
 */
function menuLink(page) {
  const { count, more } = session.waitingApprovals;
  const link = linkTo(page.path, [icon(page.icon), page.title]);
  if (page.path === 'approvals' && count > 0) {
    const text = `${count}${more ? '+' : ''}`;
    link.append(h('span.badge.warn', { 'aria-hidden': 'true' }, text));
    link.setAttribute('aria-description', `${text} waiting`);
  }
  return link;
}

function standingBanners() {
  const { paused, restriction } = session.standing;
  return [
    restriction && notice('warn', errorSentence({ code: restriction, detail: session.me.id })),
    paused &&
      notice('warn', [
        h('strong', {}, 'The operator has paused the gateway'),
        '. Only deposits and cancellations move money until the pause ends.',
        session.isAgent && ' Hand over no cash: you could not confirm it.',
      ]),
  ];
}

/**
 * The id is inserted into API paths, so only word characters are accepted.
 * @param {import('./menu.js').Page | undefined} page
 * @param {string | undefined} id
 */
function contentOf(page, id) {
  if (page && !id) return page.show();
  if (page?.detail && id && /^\w+$/.test(id))
    return [h('p.crumb', {}, linkTo(page.path, `← ${page.title}`)), page.detail(id)];
  return card(null, emptyState('There is no such page', 'It may be for another role. Choose one from the menu.'));
}

function scopeNotice() {
  if (onlyReads()) return notice('warn', 'This key can only read: it shows every page, and changes nothing.');
  const lacking = SCOPES.filter((scope) => !session.me.scopes.includes(scope));
  return lacking.length > 0 && notice('warn', `This key cannot ${lacking.join(' or ')}, so some actions are refused.`);
}

/** A wallet's token is ended at the gateway. An API key lasts until it is revoked. */
async function leave() {
  if (!/^eyJ.*\./.test(storedToken() ?? '')) return signOut();
  session.leaving = true;
  try {
    await call('DELETE', '/auth');
    signOut();
  } catch (failure) {
    session.leaving = /** @type {Item} */ (failure).status === 401;
    signOut('This tab is signed out, but the gateway could not be told. The sign-in ends by itself within an hour.');
  }
}

function accountBox() {
  const { name, id, role } = session.me;
  return h('div.account', {}, stacked(h('bdi', {}, name ?? brief(id)), words(role)), button('Sign out', leave));
}

/** The status indicator that shows whether the page's data is up to date. */
function pulse() {
  const element = h('div.pulse');
  const draw = () => {
    const ledger = latestLedger();
    fill(
      element,
      ledger?.stale && badge('stale', 'Behind the network'),
      ledger && h('span', {}, `Ledger ${ledger.sequence.toLocaleString('en')}`),
      isLive() ? badge('live') : badge('pending', 'Connecting…'),
    );
  };
  listen('ledger', draw);
  listen('connection', draw);
  draw();
  return element;
}
