--liquibase formatted sql

--changeset tallyport:006-limits splitStatements:false
--preconditions onFail:MARK_RAN
--precondition-sql-check expectedResult:0 select count(*) from pg_attribute where attrelid = 'accounts'::regclass and attname = 'usage'

-- An account's limits and alert; and for each limit, its window in seconds since 1970, the amount used and the count.
alter table accounts add column rules jsonb, add column usage text;

-- When a hold was raised, and from what, so that a limit counts each rise in its own window.
alter table holds add column rises jsonb;
