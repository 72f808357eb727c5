import assert from 'node:assert/strict';
import type { IncomingHttpHeaders } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { test } from 'node:test';
import { ApprovalPendingError, RefusedError, SignatureError, Tallyport, TallyportError, verifyWebhook } from 'tallyport';
import { all, funded, key, serve, url } from './support.js';

const lunch = { from: 'wallets:ana', to: 'shop', amount: '12.50' };

test('every operation of the API has a method, which sends a key exactly if it takes one', async () => {
  type Paths = Record<string, Record<string, { parameters?: { name: string }[] }>>;
  const { paths } = (await (await fetch(`${url}/v3/api-docs`)).json()) as { paths: Paths };
  const wanted = Object.entries(paths).flatMap(([path, verbs]) =>
    Object.entries(verbs).map(([verb, { parameters = [] }]) =>
      [verb.toUpperCase(), path.replace(/\{\w+}/g, 'x'), parameters.some(({ name }) => name === 'Idempotency-Key')].join(' '),
    ),
  );
  const sent: string[] = [];
  const record: typeof fetch = (target, init) => {
    sent.push([init?.method, new URL(target as string).pathname, new Headers(init?.headers).has('Idempotency-Key')].join(' '));
    return Promise.resolve(Response.json({ data: [] }));
  };
  const { events, ...groups } = new Tallyport({ url, key, ledger: 'x', fetch: record }) as Omit<Tallyport, never>;

  await events.list().next();
  for (const group of Object.values(groups)) {
    for (const method of Object.values(group) as ((...ids: string[]) => Promise<unknown> | AsyncGenerator)[]) {
      const result = method('x', 'x');
      await ('next' in result ? result.next() : result);
    }
  }
  assert.deepEqual(sent.sort(), wanted.sort());
});

test('amounts stay strings, and a refusal is an error with its code', async () => {
  const { direct } = await funded();
  const amount = '90071992547409931234.01';

  assert.equal((await direct.accounts.deposit('shop', { amount })).balances.shop, amount);
  const trial = await direct.transfers.create({ ...lunch, amount: '900' }, { dryRun: true });
  assert.equal(trial.problem?.code, 'insufficient_funds');
  await assert.rejects(
    direct.transfers.create({ ...lunch, amount: '900' }),
    (error) => error instanceof RefusedError && error.code === 'insufficient_funds' && error.problem.available === '100.00',
  );
  await assert.rejects(direct.transfers.create(lunch, { idempotencyKey: '' }), { status: 400 });
  await assert.rejects(direct.accounts.get('..'), TallyportError);
  // @ts-expect-error An amount is no number.
  await direct.accounts.deposit('shop', { amount: 1 });
  // @ts-expect-error A mistyped field does not compile.
  await assert.rejects(direct.transfers.create({ ...lunch, descripton: 'Lunch' }), { code: 'invalid_request' });
});

test('a payment that waits for approval cannot be taken for one that posted', async () => {
  const { direct, ...settings } = await funded();
  const policy = await direct.policies.create({ id: settings.ledger ?? '', approvalAbove: { USD: '5' } });
  const clerk = new Tallyport({ ...settings, key: (await direct.keys.create({ name: 'clerk', role: 'write', policy: policy.id })).key ?? '' });

  const error: unknown = await clerk.transfers.create(lunch, { idempotencyKey: 'big' }).catch((thrown: unknown) => thrown);
  assert.ok(error instanceof ApprovalPendingError);
  await direct.approvals.approve(error.approval.id);
  assert.equal((await clerk.transfers.create(lunch, { idempotencyKey: 'big' })).balances.shop, '12.50');
});

test('lists and the feed are iterated across pages', async () => {
  const { direct } = await funded();
  const hold = await direct.holds.create(lunch);
  await direct.holds.capture(hold.id, {});
  await direct.transfers.create({ ...lunch, metadata: { order: 'a b&c' } });

  assert.equal((await all(direct.transfers.list({ limit: 1 }))).length, 3);
  assert.equal((await all(direct.transfers.list({ metadata: ['order=a b&c'] }))).length, 1);
  assert.match(await (await direct.books.export({ format: 'csv' })).text(), /wallets:ana/);
  const after = (await all(direct.events.list())).length;
  assert.equal(after, (await direct.ledgers.current()).sequence);

  const abort = new AbortController();
  const feed = direct.events.follow({ after, signal: abort.signal });
  const next = feed.next();
  await direct.accounts.open({ id: 'late', asset: 'USD' });
  assert.equal((await next).value?.type, 'account.opened');
  const never = feed.next();
  abort.abort();
  await assert.rejects(never, { name: 'AbortError' });
});

test("a webhook's signature is verified", async (t) => {
  const { direct } = await funded();
  let deliver: (delivery: [IncomingHttpHeaders, Buffer]) => void;
  const delivered = new Promise<[IncomingHttpHeaders, Buffer]>((resolve) => (deliver = resolve));
  const receiver = await serve(t, (request, response) => {
    void buffer(request).then((body) => {
      deliver([request.headers, body]);
      response.end();
    });
  });
  const { id, secret = '' } = await direct.webhooks.create({ url: receiver });
  await direct.transfers.create({ ...lunch, description: 'Crêpes 🥞' });
  const [headers, body] = await delivered;
  await direct.webhooks.delete(id);

  assert.equal((await verifyWebhook(secret, headers, body)).type, 'transfer.posted');
  await verifyWebhook(secret, new Headers(headers as Record<string, string>), body.toString());
  await assert.rejects(verifyWebhook(secret, headers, body.toString().replace('12.50', '92.50')), SignatureError);
  await assert.rejects(verifyWebhook('whsec_b3RoZXI=', headers, body), SignatureError);
  await assert.rejects(verifyWebhook(secret, {}, body), SignatureError);
  await assert.rejects(verifyWebhook(secret, headers, body, new Date(Date.now() + 600_000)), SignatureError);
});
