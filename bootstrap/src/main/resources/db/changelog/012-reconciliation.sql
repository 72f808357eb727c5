--liquibase formatted sql

--changeset tallyport:012-reconciliation splitStatements:false
--preconditions onFail:MARK_RAN
--precondition-sql-check expectedResult:0 select count(*) from pg_tables where schemaname = current_schema() and tablename = 'reconciliations'

-- These tables are outside the hash chain, and are written under a lock on the account, not on the ledger.
-- Their amounts are positive for money into the bank.

create table reconciliations (
    ledger_id    text collate "C" not null,
    account_id   text collate "C" not null,
    -- The last of the account's entries that bank_entries has.
    recorded_at  timestamptz not null,
    version      bigint not null,
    name_lengths bytea not null,
    statements   bigint not null,
    lines        bigint not null,
    matches      bigint not null,
    due_since    timestamptz,
    primary key (ledger_id, account_id)
);

create table bank_statements (
    ledger_id    text collate "C" not null,
    account_id   text collate "C" not null,
    number       bigint not null,
    upload       bigint not null,
    format       text not null,
    bank_account text not null,
    digest       text not null,
    opened_at    timestamptz not null,
    first_day    timestamptz not null,
    last_day     timestamptz not null,
    opening      numeric,
    closing      numeric,
    lines        bigint not null,
    added_after  bigint not null,
    added        bigint not null,
    added_sum    numeric not null,
    made_by      text not null,
    made_at      timestamptz not null,
    removed_by   text,
    removed_at   timestamptz,
    primary key (ledger_id, account_id, number)
);

-- A line or an entry is in at most one match, since it has one column to say which.
create table bank_lines (
    ledger_id    text collate "C" not null,
    account_id   text collate "C" not null,
    number       bigint not null,
    fingerprint  bigint not null,
    nth          bigint not null,
    booked_at    timestamptz not null,
    booked_on    date not null,
    amount       numeric not null,
    reference    text not null,
    text         text not null,
    other_ids    text not null,
    format       text not null,
    by_hand      boolean not null,
    guess        boolean not null,
    match_number bigint,
    complete_at  timestamptz,
    primary key (ledger_id, account_id, number)
);
-- The predicates that always hold keep each index from queries that it is not for.
create unique index bank_lines_by_fingerprint on bank_lines (ledger_id, account_id, fingerprint, nth) where fingerprint is not null;
create index bank_lines_by_time on bank_lines (ledger_id, account_id, booked_at, number) where nth > 0;
create index bank_lines_open on bank_lines (ledger_id, account_id, amount, booked_at, number) where match_number is null and amount is not null;

-- One row for each transfer of a reconciled account, with the names that a line can call it by.
create table bank_entries (
    ledger_id      text collate "C" not null,
    account_id     text collate "C" not null,
    number         bigint not null,
    effective_at   timestamptz not null,
    key_name       bigint,
    reference_name bigint,
    match_number   bigint,
    complete_at    timestamptz,
    guess          boolean not null,
    amount         numeric not null,
    primary key (ledger_id, account_id, number)
);
create index bank_entries_by_key on bank_entries (ledger_id, account_id, key_name) where key_name is not null and (match_number is null or guess);
create index bank_entries_by_reference on bank_entries (ledger_id, account_id, reference_name) where reference_name is not null and (match_number is null or guess);
create index bank_entries_open on bank_entries (ledger_id, account_id, amount, effective_at, number) where match_number is null and amount is not null;

create table bank_matches (
    ledger_id  text collate "C" not null,
    account_id text collate "C" not null,
    number     bigint not null,
    rule       text not null,
    lines      bigint[] not null,
    transfers  bigint[] not null,
    amount     numeric not null,
    made_by    text not null,
    made_at    timestamptz not null,
    undone_by  text,
    undone_at  timestamptz,
    primary key (ledger_id, account_id, number)
);

alter table bank_lines alter column ledger_id set (n_distinct = 1), alter column account_id set (n_distinct = 1);
alter table bank_entries alter column ledger_id set (n_distinct = 1), alter column account_id set (n_distinct = 1);
alter table bank_matches alter column ledger_id set (n_distinct = 1), alter column account_id set (n_distinct = 1);
