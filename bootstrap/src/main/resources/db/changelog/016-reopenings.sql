--liquibase formatted sql

--changeset tallyport:016-reopenings splitStatements:false
--preconditions onFail:MARK_RAN
--precondition-sql-check expectedResult:0 select count(*) from pg_attribute where attrelid = 'closing_balances'::regclass and attname = 'round'

set local statement_timeout = 0;

-- A period that was reopened can be closed again, and the balances of both closings stay.
alter table closing_balances add column round bigint not null default 0;
alter table closing_balances drop constraint closing_balances_pkey;
alter table closing_balances add constraint closing_balances_pkey primary key (ledger_id, closed_through, round, account_id, revision);
