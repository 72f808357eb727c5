--liquibase formatted sql

--changeset tallyport:004-verification-indexes splitStatements:false
--preconditions onFail:MARK_RAN
--precondition-sql-check expectedResult:0 select count(*) from pg_indexes where schemaname = current_schema() and indexname = 'events_by_record'

set local statement_timeout = 0;

-- For verification: the last event about an account, asset, hold or item; and the captures of a hold.
create index events_by_record on events (ledger_id, (coalesce(data ->> 'id', data ->> 'sku', data ->> 'code') collate "C"), sequence)
    where type not like '%.refused';
create index transfers_by_hold on transfers (ledger_id, hold) where hold is not null;
