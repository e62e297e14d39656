import { showBatch, showBatches } from '../batches/batches.js';
import { isStaff, session } from '../core/session.js';
import { showKeys } from '../developer/keys.js';
import { showReference } from '../developer/reference.js';
import { showWebhook } from '../developer/webhook.js';
import { showWebhooks } from '../developer/webhooks.js';
import { showApproval, showApprovals } from '../member/approvals.js';
import { showBalances } from '../member/balances.js';
import { showSavedDestinations } from '../member/saved-destinations.js';
import { showReports } from '../member/reports.js';
import { showStream } from '../member/stream.js';
import { showStreams } from '../member/streams.js';
import { showTransfers } from '../member/transfers.js';
import { showWithdrawals } from '../member/withdrawals.js';
import { showInvoices } from '../merchant/invoices.js';
import { showLinks } from '../merchant/links.js';
import { showPayment } from '../merchant/payment.js';
import { showPayments } from '../merchant/payments.js';
import { showPaywall, showPaywalls } from '../merchant/paywalls.js';
import { showRefunds } from '../merchant/refunds.js';
import { showSales } from '../merchant/sales.js';
import { showHeldSplits } from '../merchant/splits.js';
import { showSettlement, showSettlements } from '../merchant/settlements.js';
import { showAccount, showAccounts } from '../operator/accounts.js';
import { showAdminRequest, showAdmins } from '../operator/admins.js';
import { showAgents } from '../operator/agents.js';
import { showAttention } from '../operator/attention.js';
import { showBooks } from '../operator/books.js';
import { showControls } from '../operator/controls.js';
import { showCustody } from '../operator/custody.js';
import { showWithdrawalRules } from '../operator/withdrawal-rules.js';
import { showRemittance } from '../remittances/detail.js';
import { showRemittances } from '../remittances/list.js';
import { showQueue } from '../remittances/queue.js';

/**
 * @typedef {{path: string, title: string, icon: string, show: () => Content, detail?: (id: string) => Content}} Page
 */

/**
 * The pages available to the caller's role. The first is the home page.
 * @returns {{title: string, pages: Page[]}[]}
 */
export function menuGroups() {
  const operations = [
    { path: 'attention', title: 'Needs attention', icon: 'tray', show: showAttention },
    { path: 'custody', title: 'Custody', icon: 'shield', show: showCustody },
    { path: 'books', title: 'Books', icon: 'paper', show: showBooks },
    { path: 'accounts', title: 'Accounts', icon: 'person', show: showAccounts, detail: showAccount },
    { path: 'agents', title: 'Agents and limits', icon: 'globe', show: showAgents },
    { path: 'withdrawal-rules', title: 'Withdrawal rules', icon: 'lock', show: showWithdrawalRules },
    { path: 'controls', title: 'Fees and controls', icon: 'sliders', show: showControls },
    { path: 'admins', title: 'Two admins', icon: 'key', show: showAdmins, detail: showAdminRequest },
  ];
  const agent = [{ path: 'queue', title: 'Payout queue', icon: 'tray', show: showQueue }];
  const funds = [
    { path: 'balances', title: 'Balances', icon: 'wallet', show: showBalances },
    { path: 'streams', title: 'Streams', icon: 'waves', show: showStreams, detail: showStream },
    { path: 'transfers', title: 'Transfers', icon: 'swap', show: showTransfers },
    { path: 'withdrawals', title: 'Withdrawals', icon: 'out', show: showWithdrawals },
    { path: 'destinations', title: 'Saved destinations', icon: 'lock', show: showSavedDestinations },
    { path: 'remittances', title: 'Remittances', icon: 'globe', show: showRemittances, detail: showRemittance },
    { path: 'batches', title: 'Bulk payments', icon: 'grid', show: showBatches, detail: showBatch },
    { path: 'reports', title: 'Reports', icon: 'paper', show: showReports },
    { path: 'approvals', title: 'Approvals', icon: 'check', show: showApprovals, detail: showApproval },
  ];
  const selling = [
    { path: 'sales', title: 'Sales', icon: 'bars', show: showSales },
    { path: 'payments', title: 'Payments', icon: 'card', show: showPayments, detail: showPayment },
    { path: 'links', title: 'Payment links', icon: 'link', show: showLinks },
    { path: 'invoices', title: 'Invoices', icon: 'paper', show: showInvoices },
    { path: 'refunds', title: 'Refunds', icon: 'back', show: showRefunds },
    { path: 'held', title: 'Held shares', icon: 'lock', show: showHeldSplits },
    { path: 'settlements', title: 'Settlements', icon: 'bank', show: showSettlements, detail: showSettlement },
    { path: 'paywalls', title: 'Paywalls', icon: 'lock', show: showPaywalls, detail: showPaywall },
  ];
  const developers = [
    { path: 'webhooks', title: 'Webhooks', icon: 'bolt', show: showWebhooks, detail: showWebhook },
    { path: 'keys', title: 'API keys', icon: 'key', show: showKeys },
    { path: 'reference', title: 'API reference', icon: 'code', show: showReference },
  ];
  return [
    { title: 'Operations', pages: isStaff() ? operations : [] },
    { title: 'Agent', pages: session.isAgent ? agent : [] },
    { title: 'Money', pages: funds },
    { title: 'Selling', pages: selling },
    { title: 'Developers', pages: developers },
  ].filter(({ pages }) => pages.length > 0);
}
