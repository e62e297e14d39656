// An admin finds a frozen and stopped asset and an unknown debit, and settles the last two.
// Further argument: the account that bears part of the loss.
import { adminKey, visit } from './visit.mjs';

const [account] = process.argv.slice(5);

await visit(async (tab, page) => {
  await tab.enter(adminKey);
  await tab.sees('GOLD is stopped');
  await tab.sees('GOLD is frozen');
  await tab.sees('2 unexplained debits');
  await tab.press('Assign', tab.row('60.00'));
  await tab.confirm({ Account: 'shortfall' }, ['60.00 GOLD', 'The shortfall'], 'Assign');

  await tab.open('Custody');
  await tab.sees('The books are wrong');
  await tab.row('3.00 XLM').waitFor();
  await tab.photograph('custody-stopped');
  await tab.press('Write down');
  await tab.confirm({ Account: account, Amount: '40', Reason: 'Clawed back' }, ['40 GOLD', account], 'Write it down');
  await page.getByText('GOLD is stopped').waitFor({ state: 'detached' });
  await tab.row('Clawed back').waitFor();

  await tab.press('Explain all');
  await tab.type({ Explanation: 'Our own XLM' });
  await tab.finish('Explain');
  await page.getByText('2 unexplained debits').waitFor({ state: 'detached' });
});
