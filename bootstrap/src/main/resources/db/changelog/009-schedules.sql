--liquibase formatted sql

--changeset tallyport:009-schedules splitStatements:false
--preconditions onFail:MARK_RAN
--precondition-sql-check expectedResult:0 select count(*) from pg_tables where schemaname = current_schema() and tablename = 'schedules'

-- The definition never changes. A schedule's runs are its events.
create table schedules (
    ledger_id  text collate "C" not null,
    id         text collate "C" not null,
    status     text not null,
    next_at    timestamptz,
    progress   jsonb not null,
    definition jsonb not null,
    primary key (ledger_id, id)
);
-- Time leads, because every node asks several times a second which ledgers have something due.
create index schedules_due on schedules (next_at, ledger_id, id) where next_at is not null;
alter table schedules alter column ledger_id set (n_distinct = 1);
