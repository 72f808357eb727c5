--liquibase formatted sql

--changeset tallyport:003-closing-revisions splitStatements:false
--preconditions onFail:MARK_RAN
--precondition-sql-check expectedResult:0 select count(*) from pg_attribute where attrelid = 'closing_balances'::regclass and attname = 'revision'

set local statement_timeout = 0;

-- A closing writes its balances while transfers go on. One that a backdated transfer then changes gets a further row,
-- since the table is append-only. The highest revision of an account is its balance.
alter table closing_balances add column revision integer not null default 0;
alter table closing_balances drop constraint closing_balances_pkey;
alter table closing_balances add constraint closing_balances_pkey primary key (ledger_id, closed_through, account_id, revision);
