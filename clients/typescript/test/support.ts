import { once } from 'node:events';
import { createServer, request, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { TestContext } from 'node:test';
import { type Settings, Tallyport } from 'tallyport';

export const url = process.env.TALLYPORT_URL ?? '';
export const key = process.env.TALLYPORT_KEY ?? '';

/** A new ledger in which ana has 100 dollars and shop has none. */
export async function funded(): Promise<Settings & { direct: Tallyport }> {
  const ledger = `t${crypto.randomUUID()}`;
  const direct = new Tallyport({ url, key, ledger });
  await direct.ledgers.create({ id: ledger });
  await direct.accounts.open({ id: 'wallets:ana', asset: 'USD' });
  await direct.accounts.open({ id: 'shop', asset: 'USD' });
  await direct.accounts.deposit('wallets:ana', { amount: '100' });
  return { url, key, ledger, direct };
}

export async function all<T>(rows: AsyncIterable<T>): Promise<T[]> {
  const found = [];
  for await (const row of rows) {
    found.push(row);
  }
  return found;
}

/** Listens on loopback until the test ends. */
export async function serve(t: TestContext, listener: RequestListener): Promise<string> {
  const server = createServer(listener).listen(0, '127.0.0.1');
  t.after(() => {
    server.close().closeAllConnections();
  });
  await once(server, 'listening');
  return `http://127.0.0.1:${String((server.address() as AddressInfo).port)}`;
}

export type Fate = 'pass' | 'drop' | 'cut' | 'hang' | 401 | 429 | 503;

/** Passes each request on, waits for the answer and so for the commit, and then does to that answer what it is told. */
export function proxy(t: TestContext, fate: (idempotencyKey: string) => Fate): Promise<string> {
  return serve(t, (asked, back) => {
    const onward = request(url + (asked.url ?? ''), { method: asked.method, headers: asked.headers }, (answer) => {
      const told = fate(String(asked.headers['idempotency-key']));
      if (told === 'pass') {
        answer.pipe(back.writeHead(answer.statusCode ?? 0, answer.headers));
        return;
      }
      answer.resume();
      if (told === 'drop') {
        back.destroy();
      } else if (told === 'cut') {
        back.writeHead(201, { 'Content-Type': 'application/json' }).write('{"id":', () => back.destroy());
      } else if (told !== 'hang') {
        back.writeHead(told).end('From the proxy');
      }
    });
    asked.pipe(onward);
  });
}
