--liquibase formatted sql

--changeset tallyport:010-chart splitStatements:false
--preconditions onFail:MARK_RAN
--precondition-sql-check expectedResult:0 select count(*) from pg_tables where schemaname = current_schema() and tablename = 'chart'

-- The id is a prefix of accounts' ids.
create table chart (
    ledger_id   text collate "C" not null,
    id          text collate "C" not null,
    type        text not null,
    name        text,
    open_on_use jsonb,
    primary key (ledger_id, id)
);
