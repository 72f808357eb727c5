import { Feed } from './feed.js';
import { Methods } from './methods.js';
import { type Settings, Transport } from './transport.js';

/** One ledger of one service, with a method for each operation of the API. */
export class Tallyport {
  readonly events: Feed;
  readonly accounts;
  readonly assets;
  readonly transfers;
  readonly attempts;
  readonly holds;
  readonly approvals;
  readonly items;
  readonly orders;
  readonly templates;
  readonly schedules;
  readonly imports;
  readonly chart;
  readonly books;
  readonly closings;
  readonly bank;
  readonly matches;
  readonly webhooks;
  readonly ledgers;
  readonly keys;
  readonly policies;
  readonly sandbox;

  constructor(settings: Settings) {
    const api = new Methods(new Transport(settings));
    this.events = new Feed(api.read('/events'));
    this.accounts = {
      open: api.write('post', '/accounts', 'same'),
      get: api.read('/accounts/{id}'),
      list: api.list('/accounts'),
      update: api.write('patch', '/accounts/{id}', 'same'),
      deposit: api.write('post', '/accounts/{id}/deposits', 'keyed'),
      withdraw: api.write('post', '/accounts/{id}/withdrawals', 'keyed'),
      balance: api.read('/accounts/{id}/balance'),
      statement: api.read('/accounts/{id}/statement'),
      entries: api.list('/accounts/{id}/entries'),
      history: api.list('/accounts/{id}/history'),
    };
    this.assets = {
      define: api.write('post', '/assets', 'same'),
      get: api.read('/assets/{code}'),
      list: api.list('/assets'),
    };
    this.transfers = {
      create: api.write('post', '/transfers', 'keyed'),
      createBatch: api.write('post', '/transfer-batches', 'same'),
      get: api.read('/transfers/{id}'),
      list: api.list('/transfers'),
      update: api.write('patch', '/transfers/{id}', 'same'),
      reverse: api.write('post', '/transfers/{id}/reversals', 'keyed'),
    };
    this.attempts = {
      list: api.list('/attempts'),
    };
    this.holds = {
      create: api.write('post', '/holds', 'keyed'),
      createBatch: api.write('post', '/hold-batches', 'same'),
      get: api.read('/holds/{id}'),
      list: api.list('/holds'),
      adjust: api.write('post', '/holds/{id}/adjustments', 'keyed'),
      capture: api.write('post', '/holds/{id}/captures', 'keyed'),
      release: api.write('post', '/holds/{id}/releases', 'keyed'),
    };
    this.approvals = {
      get: api.read('/approvals/{id}'),
      list: api.list('/approvals'),
      approve: api.act('post', '/approvals/{id}/approval', 'same'),
      reject: api.write('post', '/approvals/{id}/rejection', 'same'),
    };
    this.items = {
      create: api.write('post', '/items', 'same'),
      get: api.read('/items/{sku}'),
      list: api.list('/items'),
      update: api.write('patch', '/items/{sku}', 'same'),
      restock: api.write('post', '/items/{sku}/restocks', 'keyed'),
    };
    this.orders = {
      create: api.write('post', '/orders', 'keyed'),
      get: api.read('/orders/{id}'),
      list: api.list('/orders'),
    };
    this.templates = {
      define: api.write('post', '/templates', 'same'),
      get: api.read('/templates/{id}'),
      list: api.list('/templates'),
      versions: api.list('/templates/{id}/versions'),
    };
    this.schedules = {
      create: api.write('post', '/schedules', 'same'),
      get: api.read('/schedules/{id}'),
      list: api.list('/schedules'),
      update: api.write('patch', '/schedules/{id}', 'same'),
      runs: api.list('/schedules/{id}/runs'),
      retryRun: api.act('post', '/schedules/{id}/runs/{n}/retries', 'keyed'),
    };
    this.imports = {
      accounts: api.upload('/imports/accounts'),
      transfers: api.upload('/imports/transfers'),
      get: api.read('/imports/{id}'),
      refusedRows: api.download('/imports/{id}/refused'),
      retry: api.act('post', '/imports/{id}/retries', 'once'),
    };
    this.chart = {
      define: api.write('post', '/chart', 'same'),
      get: api.read('/chart/{prefix}'),
      list: api.list('/chart'),
      remove: api.act('delete', '/chart/{prefix}', 'once'),
    };
    this.books = {
      balanceSheet: api.read('/balance-sheet'),
      incomeStatement: api.read('/income-statement'),
      trialBalance: api.read('/trial-balance'),
      verify: api.read('/verification'),
      export: api.download('/export'),
    };
    this.closings = {
      create: api.write('post', '/period-closings', 'once'),
      get: api.read('/period-closings/{id}'),
      list: api.list('/period-closings'),
      balances: api.list('/period-closings/{id}/balances'),
      reopen: api.write('post', '/period-closings/{id}/reopening', 'once'),
    };
    this.bank = {
      upload: api.upload('/accounts/{id}/bank-statements'),
      statements: api.list('/accounts/{id}/bank-statements'),
      removeUpload: api.act('delete', '/accounts/{id}/bank-statements/{upload}', 'once'),
      lines: api.list('/accounts/{id}/bank-lines'),
      postLine: api.write('post', '/accounts/{id}/bank-lines/{line}/postings', 'once'),
      reconciliation: api.read('/accounts/{id}/reconciliation'),
      matchedLines: api.list('/accounts/{id}/reconciliation/matched-lines'),
      unmatchedLines: api.list('/accounts/{id}/reconciliation/unmatched-lines'),
      unmatchedEntries: api.list('/accounts/{id}/reconciliation/unmatched-entries'),
    };
    this.matches = {
      create: api.write('post', '/accounts/{id}/matches', 'same'),
      get: api.read('/accounts/{id}/matches/{match}'),
      list: api.list('/accounts/{id}/matches'),
      delete: api.act('delete', '/accounts/{id}/matches/{match}', 'once'),
    };
    this.webhooks = {
      create: api.write('post', '/webhooks', 'once'),
      get: api.read('/webhooks/{id}'),
      list: api.list('/webhooks'),
      update: api.write('patch', '/webhooks/{id}', 'same'),
      delete: api.act('delete', '/webhooks/{id}', 'once'),
    };
    this.ledgers = {
      create: api.write('post', '/v1/ledgers', 'once'),
      current: api.read(''),
      list: api.list('/v1/ledgers'),
    };
    this.keys = {
      create: api.write('post', '/v1/keys', 'once'),
      list: api.list('/v1/keys'),
      revoke: api.act('delete', '/v1/keys/{id}', 'once'),
      signOut: api.act('delete', '/v1/keys', 'once'),
    };
    this.policies = {
      create: api.write('post', '/v1/policies', 'same'),
      get: api.read('/v1/policies/{id}'),
      list: api.list('/v1/policies'),
      replace: api.write('put', '/v1/policies/{id}', 'same'),
      delete: api.act('delete', '/v1/policies/{id}', 'once'),
    };
    this.sandbox = {
      moveClock: api.write('post', '/v1/sandbox/clock', 'once'),
    };
  }
}
