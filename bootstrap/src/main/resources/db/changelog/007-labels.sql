--liquibase formatted sql

--changeset tallyport:007-labels splitStatements:false
--preconditions onFail:MARK_RAN
--precondition-sql-check expectedResult:0 select count(*) from pg_tables where schemaname = current_schema() and tablename = 'labels'

-- The only place that holds the values of labels. The hash chain has their keys.
create table labels (
    ledger_id text collate "C" not null,
    kind      text collate "C" not null,
    id        text collate "C" not null,
    labels    jsonb not null,
    primary key (ledger_id, kind, id)
);
create index labels_by_value on labels using gin (labels jsonb_path_ops) with (gin_pending_list_limit = 256);

-- The planner's statistics would keep samples of values that have been erased.
alter table labels alter column labels set statistics 0;
alter table labels alter column ledger_id set (n_distinct = 1);
