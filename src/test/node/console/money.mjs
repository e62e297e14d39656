// The console's arithmetic, at the edges of what an amount can be.
import assert from 'node:assert/strict';
import { decimal, figure, stroops, typedAmount, understoodAmount } from '../../../main/resources/console/core/money.js';

for (const [text, units, shown] of [
  ['0', 0n, '0.00'],
  ['0.0000001', 1n, '0.0000001'],
  ['-0.5', -5000000n, '−0.50'],
  ['100', 1000000000n, '100.00'],
  ['-123456.1234', -1234561234000n, '−123,456.1234'],
  ['922337203685.4775807', 2n ** 63n - 1n, '922,337,203,685.4775807'],
]) {
  assert.deepEqual([stroops(text), decimal(units), figure(text)], [units, text, shown]);
}
assert.deepEqual(['.5', '007.10'].map(typedAmount), ['0.5', '7.1']);
assert.deepEqual(['12,50', '0,125', '1.234', '1.200,50', '1,200.50', '1 000', '1,234,567'].map(typedAmount), [
  '12.5',
  '0.125',
  '1.234',
  '1200.5',
  '1200.5',
  '1000',
  '1234567',
]);
assert.deepEqual(['1200,5', '12.50', '1,234'].map(understoodAmount), ['Read as 1200.50', '', '']);
for (const text of ['1,234', '1,2,3', '1,20.5', '1e3', '-1', '0.00000001', '1.', '٣', '']) {
  assert.throws(() => typedAmount(text), /Use digits/, text);
}
