--liquibase formatted sql

--changeset tallyport:008-templates splitStatements:false
--preconditions onFail:MARK_RAN
--precondition-sql-check expectedResult:0 select count(*) from pg_tables where schemaname = current_schema() and tablename = 'templates'

-- The latest version of each. Earlier ones are in their events.
create table templates (
    ledger_id text collate "C" not null,
    id        text collate "C" not null,
    version   bigint not null,
    transfer  jsonb not null,
    primary key (ledger_id, id)
);

alter table transfers add column template text collate "C", add column template_version bigint;

-- The only templates that a key may post, and then it may write nothing else.
alter table api_keys add column templates text[];
