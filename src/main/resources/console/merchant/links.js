import { REVIEW_SPLITS, SPLITS, withSplits } from './splits.js';
import { call, postTo } from '../core/api.js';
import { h } from '../core/dom.js';
import { assetName, isMe } from '../core/session.js';
import { counted } from '../core/time.js';
import { card, heading } from '../ui/blocks.js';
import { list, ownerColumn } from '../ui/list.js';
import { about, reveal, taskButton } from '../ui/task.js';
import { amountOf, badge, brief, copyable, copyButton, outsideLink, stacked } from '../ui/values.js';
import { chargeButton } from './new-charge.js';

export function showLinks() {
  return [
    heading(
      'Payment links',
      'One address to share. Each customer who uses it gets a payment of their own.',
      chargeButton('New link', newLink),
    ),
    card(
      null,
      list({
        path: '/v1/payment-links',
        columns: [
          ['Link', (link) => link.description || brief(link.id)],
          ...ownerColumn('merchant'),
          ['Status', linkStatus],
          [
            'Uses',
            (link) =>
              stacked(
                link.max_uses ? `${link.uses} of ${link.max_uses}` : link.uses,
                link.reserved > 0 && `${link.reserved} under way`,
              ),
          ],
          ['Amount', (link) => (link.amount ? amountOf(link) : `Any, in ${assetName(link.asset)}`), 'number'],
        ],
        actions: (link) =>
          ['active', 'reserved'].includes(link.status) && [
            copyButton(link.url, 'link'),
            outsideLink(link.url, 'Open'),
            isMe(link.merchant) &&
              taskButton('Deactivate', () => about(`/v1/payment-links/${link.id}`, link, deactivate)),
          ],
        empty: ['No links yet', 'Sell without a site: share a link in a message or a post.'],
      }),
    ),
  ];
}

/** @param {Item} link */
function linkStatus({ status, needs_approval }) {
  return needs_approval && ['active', 'reserved'].includes(status)
    ? stacked(
        badge('needs_review', 'Stopped'),
        'Your current approvers have not approved its splits. Create a new link.',
      )
    : badge(status);
}

/**
 * @param {Field} asset
 * @returns {Task}
 */
function newLink(asset) {
  return {
    title: 'New payment link',
    fields: [
      {
        name: 'amount',
        label: 'Amount',
        kind: 'amount',
        half: true,
        optional: true,
        hint: 'Empty lets the customer choose.',
      },
      asset,
      { name: 'description', label: 'Description', optional: true },
      { name: 'max_uses', label: 'Most uses', kind: 'whole', optional: true },
      SPLITS,
    ],
    ...REVIEW_SPLITS,
    verb: 'Create the link',
    send: (values, attempt) => call('POST', '/v1/payment-links', withSplits(values), attempt),
    done: (link) => reveal('Your link is ready', h('div.secret', {}, copyable(link.url, 'link'))),
  };
}

/**
 * @param {Item} link
 * @returns {Task}
 */
function deactivate(link) {
  return {
    title: 'Deactivate this link?',
    intro: 'It cannot be turned on again.',
    warning: link.reserved > 0 && `It has ${counted(link.reserved, 'open payment')}, which can still be paid.`,
    danger: true,
    verb: 'Deactivate',
    send: postTo(`/v1/payment-links/${link.id}/deactivate`),
    done: 'The link has been deactivated.',
  };
}
