--liquibase formatted sql

--changeset tallyport:017-policies splitStatements:false
--preconditions onFail:MARK_RAN
--precondition-sql-check expectedResult:0 select count(*) from pg_tables where schemaname = current_schema() and tablename = 'policies'

-- Like keys, policies belong to no ledger.
create table policies (
    id   text collate "C" primary key,
    data jsonb not null
);

alter table api_keys add column policy text collate "C", add column expires_at timestamptz, add column last_used_at timestamptz;
