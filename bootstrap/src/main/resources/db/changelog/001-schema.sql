--liquibase formatted sql

--changeset tallyport:001-schema splitStatements:false
-- Liquibase commits a changeset and then records it. The precondition covers a process killed between the two.
--preconditions onFail:MARK_RAN
--precondition-sql-check expectedResult:0 select count(*) from pg_proc p join pg_namespace n on n.oid = p.pronamespace where p.proname = 'tallyport_append_only' and n.nspname = current_schema()

-- The ledger leads every key, so that these tables distribute by ledger. Ids are compared as bytes.
-- There are no foreign keys: one writer fills related tables in one transaction, and verification checks them.
-- In the two large tables, fixed-width columns come first, which saves padding.

create table ledgers (
    id             text collate "C" primary key,
    sequence       bigint not null,
    hash           bytea not null,
    recorded_at    timestamptz not null,
    closed_through timestamptz
) with (fillfactor = 20);

create table assets (
    ledger_id text collate "C" not null,
    code      text collate "C" not null,
    scale     integer not null check (scale between 0 and 18),
    primary key (ledger_id, code)
);

create table accounts (
    ledger_id           text collate "C" not null,
    id                  text collate "C" not null,
    asset               text collate "C" not null,
    scale               integer not null,
    balance             numeric not null,
    held                numeric not null,
    version             bigint not null,
    open_holds          bigint not null,
    -- An account may rightly stand below a floor that is positive or was raised. This bound ratchets up to it.
    floor_bound         numeric,
    min_balance         numeric not null,
    max_balance         numeric,
    unlimited_overdraft boolean not null,
    status              text not null,
    name                text,
    metadata            jsonb,
    primary key (ledger_id, id),
    constraint accounts_floor check (unlimited_overdraft or (floor_bound is not null and balance - held >= floor_bound)),
    constraint accounts_held check (held >= 0)
) with (fillfactor = 50);
create index accounts_by_metadata on accounts using gin (metadata jsonb_path_ops) where metadata is not null;

-- A transfer's row is also its event and its idempotency record.
create table transfers (
    sequence        bigint not null,
    recorded_at     timestamptz not null,
    effective_at    timestamptz not null,
    fingerprint     bigint not null,
    reverses        bigint,
    hold            bigint,
    legs            smallint not null,
    ledger_id       text collate "C" not null,
    hash            bytea not null,
    actor           text not null,
    idempotency_key text collate "C",
    description     text,
    metadata        jsonb,
    reversed_legs   integer[],
    primary key (ledger_id, sequence)
);
create unique index transfers_by_key on transfers (ledger_id, idempotency_key) where idempotency_key is not null;
-- The predicate always holds. It keeps the planner from using this small index to scan a whole ledger.
create index transfers_by_effect on transfers (ledger_id, effective_at) where effective_at is not null;
create index transfers_by_original on transfers (ledger_id, reverses) where reverses is not null;
create index transfers_by_metadata on transfers using gin (metadata jsonb_path_ops)
    with (gin_pending_list_limit = 256) where metadata is not null;

-- Line 2n is the debit of leg n, and line 2n + 1 its credit.
create table entries (
    sequence      bigint not null,
    version       bigint not null,
    recorded_at   timestamptz not null,
    effective_at  timestamptz not null,
    line          smallint not null,
    ledger_id     text collate "C" not null,
    account_id    text collate "C" not null,
    asset         text collate "C" not null,
    amount        numeric not null,
    balance_after numeric not null,
    primary key (ledger_id, account_id, recorded_at, version)
);
create index entries_by_transfer on entries (ledger_id, sequence);
create index entries_backdated on entries (ledger_id, account_id, effective_at, version) where effective_at < recorded_at;

-- Every event that is not a transfer. The two tables share one sequence.
create table events (
    ledger_id       text collate "C" not null,
    sequence        bigint not null,
    recorded_at     timestamptz not null,
    fingerprint     bigint not null,
    type            text collate "C" not null,
    hash            bytea not null,
    actor           text not null,
    idempotency_key text collate "C",
    accounts        jsonb,
    data            jsonb not null,
    primary key (ledger_id, sequence)
);
create unique index events_by_key on events (ledger_id, idempotency_key) where idempotency_key is not null;
create index events_by_type on events (ledger_id, type, sequence) where type is not null;
create index events_by_account on events using gin (accounts jsonb_path_ops) where accounts is not null;

create table failed_attempts (
    ledger_id       text collate "C" not null,
    after_sequence  bigint not null,
    number          bigint not null,
    recorded_at     timestamptz not null,
    code            text not null,
    idempotency_key text collate "C" not null,
    actor           text not null,
    subject         text not null,
    accounts        jsonb not null,
    data            jsonb not null,
    primary key (ledger_id, after_sequence, number)
);

create table holds (
    ledger_id    text collate "C" not null,
    sequence     bigint not null,
    from_account text collate "C" not null,
    to_account   text collate "C" not null,
    asset        text collate "C" not null,
    amount       numeric not null,
    captured     numeric not null,
    status       text not null,
    recorded_at  timestamptz not null,
    expires_at   timestamptz,
    description  text,
    metadata     jsonb,
    primary key (ledger_id, sequence),
    constraint holds_captured check (captured between 0 and amount)
);
create index holds_by_payer on holds (ledger_id, from_account, sequence);
create index holds_by_payee on holds (ledger_id, to_account, sequence);
create index holds_open on holds (ledger_id, expires_at, sequence) where status = 'open';

create table items (
    ledger_id text collate "C" not null,
    sku       text collate "C" not null,
    name      text not null,
    price     numeric not null check (price > 0),
    asset     text collate "C" not null,
    seller    text collate "C" not null,
    primary key (ledger_id, sku)
);

create table closing_balances (
    ledger_id      text collate "C" not null,
    closed_through timestamptz not null,
    account_id     text collate "C" not null,
    asset          text collate "C" not null,
    balance        numeric not null,
    primary key (ledger_id, closed_through, account_id)
);

create table imports (
    ledger_id  text collate "C" not null,
    id         text collate "C" not null,
    kind       text not null,
    status     text not null,
    row_count  bigint not null,
    posted     bigint not null,
    replayed   bigint not null,
    refused    bigint not null,
    started_at timestamptz not null,
    updated_at timestamptz not null,
    primary key (ledger_id, id)
);

create table import_refusals (
    ledger_id text collate "C" not null,
    import_id text collate "C" not null,
    file_row  bigint not null,
    code      text not null,
    detail    text not null,
    content   text not null,
    primary key (ledger_id, import_id, file_row)
);

create table webhooks (
    ledger_id         text collate "C" not null,
    id                text collate "C" not null,
    url               text not null,
    types             text[] not null,
    secret            text not null,
    created_at        timestamptz not null,
    delivered_through bigint not null,
    failures          integer not null,
    due_at            timestamptz not null,
    last_error        text,
    primary key (ledger_id, id)
);

create table api_keys (
    id         text collate "C" primary key,
    hash       text collate "C" not null unique,
    name       text not null,
    role       text not null,
    ledger_id  text collate "C",
    created_at timestamptz not null,
    revoked_at timestamptz
);

create table console_sessions (
    token_hash text collate "C" primary key,
    key_hash   text not null,
    expires_at timestamptz not null
);

-- A new ledger is in no statistics yet. Plan as if any ledger might be all of a table, not as if it were empty.
alter table accounts alter column ledger_id set (n_distinct = 1);
alter table transfers alter column ledger_id set (n_distinct = 1);
alter table entries alter column ledger_id set (n_distinct = 1);
alter table events alter column ledger_id set (n_distinct = 1);
alter table holds alter column ledger_id set (n_distinct = 1);

create function tallyport_append_only() returns trigger language plpgsql as $$
begin
    raise exception '% is append-only: % is not allowed', tg_table_name, tg_op using errcode = 'restrict_violation';
end
$$;
create trigger append_only before update or delete or truncate on transfers
    for each statement execute function tallyport_append_only();
create trigger append_only before update or delete or truncate on entries
    for each statement execute function tallyport_append_only();
create trigger append_only before update or delete or truncate on events
    for each statement execute function tallyport_append_only();
create trigger append_only before update or delete or truncate on closing_balances
    for each statement execute function tallyport_append_only();

insert into ledgers (id, sequence, hash, recorded_at) values ('main', 0, decode(repeat('0', 64), 'hex'), 'epoch');
