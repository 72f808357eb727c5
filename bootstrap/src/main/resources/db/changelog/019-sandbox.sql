--liquibase formatted sql

--changeset tallyport:019-sandbox splitStatements:false
--preconditions onFail:MARK_RAN
--precondition-sql-check expectedResult:0 select count(*) from pg_tables where schemaname = current_schema() and tablename = 'sandbox'

-- Empty, unless this database is a sandbox. Then its one row says how far its clock is ahead.
create table sandbox (
    single      boolean primary key default true check (single),
    lead_micros bigint not null
);
