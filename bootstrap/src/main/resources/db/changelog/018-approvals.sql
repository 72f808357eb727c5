--liquibase formatted sql

--changeset tallyport:018-approvals splitStatements:false
--preconditions onFail:MARK_RAN
--precondition-sql-check expectedResult:0 select count(*) from pg_tables where schemaname = current_schema() and tablename = 'approvals'

set local statement_timeout = 0;

-- data is what the approval's last event says. Its request's labels stay out of the history, and wait here until it is decided.
create table approvals (
    ledger_id  text collate "C" not null,
    sequence   bigint not null,
    status     text collate "C" not null,
    expires_at timestamptz not null,
    data       jsonb not null,
    labels     jsonb,
    primary key (ledger_id, sequence)
);
create index approvals_by_status on approvals (ledger_id, status, sequence);
create index approvals_due on approvals (expires_at) where status = 'pending';

-- Both are null on a transfer that needed no approval, and so take no room there.
alter table transfers add column approval bigint, add column approved_by text;

-- A request that waits has its key on two events: the one that asks, and the final answer.
drop index events_by_key;
create unique index events_by_key on events (ledger_id, idempotency_key, (type = 'approval.requested')) where idempotency_key is not null;
