--liquibase formatted sql

--changeset tallyport:013-account-names splitStatements:false
--preconditions onFail:MARK_RAN
--precondition-sql-check expectedResult:0 select count(*) from pg_indexes where schemaname = current_schema() and indexname = 'accounts_by_name'

set local statement_timeout = 0;

-- For the console's search. A transfer changes no name, so it leaves this index alone.
create index accounts_by_name on accounts using gin (to_tsvector('simple', translate(name, '.@/-_:', '      ')))
    with (gin_pending_list_limit = 64) where name is not null;
