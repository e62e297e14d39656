// A merchant refunds a custodian's customer, and the dialog offers the M address that paid.
// The key is the merchant's. Further arguments: the payment, and that address.
import { adminKey as merchantKey, visit } from './visit.mjs';

const [payment, customer] = process.argv.slice(5);

await visit(async (tab, page) => {
  await tab.enter(merchantKey);
  await page.evaluate((id) => {
    location.hash = `#/payments/${id}`;
  }, payment);
  await tab.press('Refund');
  await tab.confirm({ Reason: 'Damaged' }, ['50.00 USDC', customer], 'Refund');
});
