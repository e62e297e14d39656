import { fill, h } from '../core/dom.js';
import { latestLedger } from '../core/ledger.js';
import { isLive } from '../core/live.js';
import { session, signOut } from '../core/session.js';
import { leavePage, listen } from '../core/signals.js';
import { button, card, emptyState, linkTo } from '../ui/blocks.js';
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
  const groups = menuGroups();
  const pages = groups.flatMap((group) => group.pages);
  const main = h('main.page', { tabindex: -1 });
  const toggle = h(
    'button.button.menu',
    { type: 'button', 'aria-label': 'Menu', onclick: () => setOpen(!side.classList.contains('open')) },
    icon('menu'),
  );
  const menu = h(
    'nav',
    { 'aria-label': 'Main', onclick: () => setOpen(false) },
    groups.map(({ title, pages: entries }) => [
      h('h2', {}, title),
      entries.map((page) => linkTo(page.path, [icon(page.icon), page.title])),
    ]),
  );
  const side = h('aside.side', {}, h('div.top', {}, brand(), toggle), menu, accountBox());
  const skip = h('button.button.skip', { type: 'button', onclick: () => main.focus() }, 'Skip to the page');
  fill(root, h('div.shell', {}, skip, side, h('div.work', {}, pulse(), main)));

  /** @param {boolean} open */
  function setOpen(open) {
    side.classList.toggle('open', open);
    toggle.setAttribute('aria-expanded', String(open));
  }

  return () => {
    const [, path, id] = location.hash.split('/');
    const page = path ? pages.find((each) => each.path === path) : pages[0];
    leavePage();
    setOpen(false);
    for (const dialog of document.querySelectorAll('dialog')) dialog.close();
    for (const link of menu.querySelectorAll('a'))
      link.setAttribute('aria-current', link.hash === `#/${page?.path}` ? 'page' : 'false');
    document.title = `${page?.title ?? 'Not found'} · Sluice`;
    fill(main, contentOf(page, id));
    window.scrollTo(0, 0);
    main.focus({ preventScroll: true });
  };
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

function accountBox() {
  const { name, id, role } = session.me;
  return h(
    'div.account',
    {},
    stacked(h('bdi', {}, name ?? brief(id)), words(role)),
    button('Sign out', () => signOut()),
  );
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
