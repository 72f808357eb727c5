import assert from 'node:assert/strict';
import { test } from 'node:test';
import { RefusedError, Tallyport, UnavailableError } from 'tallyport';
import { all, type Fate, funded, proxy } from './support.js';

const coffee = { from: 'wallets:ana', to: 'shop', amount: '1.00' };

test('nothing posts twice when answers are lost after the commit', async (t) => {
  const { direct, ...settings } = await funded();
  const faults: Fate[] = ['drop', 'cut', 'hang', 503, 429];
  const tries = new Map<string, Fate[]>();
  const url = await proxy(t, (key) => {
    const left = tries.get(key) ?? ['drop', faults[tries.size % faults.length]];
    tries.set(key, left);
    return left.pop() ?? 'pass';
  });
  const client = new Tallyport({ ...settings, url, timeoutMs: 3000 });

  const given = Array.from({ length: 20 }, (_, i) => `order-${String(i)}`);
  const paid = await Promise.all([
    ...given.map((idempotencyKey) => client.transfers.create(coffee, { idempotencyKey })),
    ...given.map(() => client.transfers.create(coffee)),
  ]);

  assert.equal(new Set(paid.map((transfer) => transfer.id)).size, 40);
  assert.equal(tries.size, 40);
  assert.ok(given.every((key) => tries.get(key)?.length === 0));
  assert.equal((await direct.accounts.get('shop')).balance, '40.00');
  assert.equal((await direct.books.verify()).ok, true);
});

test('when it gives up it has the key, under which the payment is found', async (t) => {
  const { direct, ...settings } = await funded();
  const abort = new AbortController();
  const fates: Fate[] = ['drop', 429, 'drop', 401];
  const url = await proxy(t, () => fates.shift() ?? (abort.abort(), 'hang'));
  const client = new Tallyport({ ...settings, url, retries: 1 });

  for (const signal of [undefined, undefined, abort.signal]) {
    const error: unknown = await client.transfers.create(coffee, { signal }).catch((thrown: unknown) => thrown);
    assert.ok(error instanceof UnavailableError);
    await direct.transfers.create(coffee, { idempotencyKey: error.idempotencyKey });
  }
  assert.equal((await direct.accounts.get('shop')).balance, '3.00');
});

test('a batch and a file are sent again, and what would happen twice is not', async (t) => {
  const { direct, ...settings } = await funded();
  let sent = 0;
  const client = new Tallyport({ ...settings, url: await proxy(t, () => (sent++ % 2 === 0 ? 'drop' : 'pass')) });

  const { results } = await client.transfers.createBatch({ transfers: [{ ...coffee, idempotencyKey: 'one' }] });
  assert.equal(results[0].replayed, true);
  const { id } = await client.imports.transfers(new Blob(['from,to,amount\nwallets:ana,shop,2\n']));
  while ((await direct.imports.get(id)).status === 'running') {
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  assert.equal((await direct.accounts.get('shop')).balance, '3.00');

  await assert.rejects(client.keys.create({ name: 'till', role: 'read', ledger: settings.ledger }), UnavailableError);
  assert.equal((await all(direct.keys.list())).filter((key) => key.ledger === settings.ledger).length, 1);
});

test("the service's own 429 is waited out, and a refusal is not sent again", async () => {
  const { direct, ...settings } = await funded();
  const policy = await direct.policies.create({ id: settings.ledger ?? '', requestsPerSecond: 2 });
  const { key = '' } = await direct.keys.create({ name: 'slow', role: 'write', policy: policy.id });
  const statuses: number[] = [];
  const watched: typeof fetch = async (...args) => {
    const response = await fetch(...args);
    statuses.push(response.status);
    return response;
  };
  const client = new Tallyport({ ...settings, key, fetch: watched });

  await Promise.all([1, 2, 3, 4, 5].map(() => client.transfers.create(coffee)));
  assert.ok(statuses.includes(429));
  assert.equal((await direct.accounts.get('shop')).balance, '5.00');
  await assert.rejects(client.transfers.create({ ...coffee, amount: '900' }), RefusedError);
  assert.equal(statuses.filter((status) => status === 422).length, 1);
});
