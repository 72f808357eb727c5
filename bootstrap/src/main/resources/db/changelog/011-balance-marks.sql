--liquibase formatted sql

--changeset tallyport:011-balance-marks splitStatements:false
--preconditions onFail:MARK_RAN
--precondition-sql-check expectedResult:0 select count(*) from pg_tables where schemaname = current_schema() and tablename = 'balance_marks'

set local statement_timeout = 0;

-- The predicate means that of entries_backdated. It is spelled differently so that no query can take the wrong one.
create index entries_backdated_by_record on entries (ledger_id, account_id, recorded_at, version)
    where recorded_at - effective_at > interval '0';

-- The sum of an account's entries up to a version that take effect by an instant and were recorded after it.
-- The rows follow from entries, and deleting an account's only makes its past balances slow until they are back.
create table balance_marks (
    ledger_id   text collate "C" not null,
    account_id  text collate "C" not null,
    instant     timestamptz not null,
    amount      numeric not null,
    version     bigint not null,
    recorded_at timestamptz not null,
    primary key (ledger_id, account_id, instant)
);
