--liquibase formatted sql

--changeset tallyport:005-import-sources splitStatements:false
--preconditions onFail:MARK_RAN
--precondition-sql-check expectedResult:0 select count(*) from pg_attribute where attrelid = 'imports'::regclass and attname = 'reading'

set local statement_timeout = 0;

-- Which file an import read, and how. They are null for imports of accounts and exports, and for those of format 1.
alter table imports
    add column skipped bigint not null default 0,
    add column bytes_hash text collate "C",
    add column cells_hash text collate "C",
    add column reading text collate "C",
    add column key_prefix text collate "C";

-- Format 1 stored a refused row without the key that it was sent under, and its date without its zone. A retry needs
-- both. They are in the row's refusal event: the one under its own key, or the one that its import made for it.
-- These are upserts because Citus refuses an update that calls such functions on a column.
insert into import_refusals (ledger_id, import_id, file_row, code, detail, content)
select r.ledger_id, r.import_id, r.file_row, r.code, r.detail, (r.content::jsonb || jsonb_strip_nulls(jsonb_build_object(
    'rowKey', r.content::jsonb ->> 'key',
    'effectiveAt', (select e.data #>> '{request,effectiveAt}' from events e
                    where e.ledger_id = r.ledger_id and e.idempotency_key = r.content::jsonb ->> 'key'
                        and e.type = 'transfer.refused' and r.code <> 'idempotency_key_reused'))))::text
from import_refusals r
where case when r.content like '{"amount":"%' then r.content::jsonb ->> 'key' is not null end
on conflict (ledger_id, import_id, file_row) do update set content = excluded.content;

insert into import_refusals (ledger_id, import_id, file_row, code, detail, content)
select r.ledger_id, r.import_id, r.file_row, r.code, r.detail,
       (r.content::jsonb || jsonb_strip_nulls(jsonb_build_object('rowKey', m.row_key, 'effectiveAt', m.effective_at)))::text
from import_refusals r
join (
    select ledger_id, import_id, file_row, row_key, effective_at
    from (
        select ledger_id, import_id, file_row, said,
               row_number() over (partition by ledger_id, import_id, said order by file_row) as nth
        from (select ledger_id, import_id, file_row, c ->> 'key' as own_key,
                     md5(jsonb_build_array(c -> 'from', c -> 'to', c -> 'amount', c -> 'description', c -> 'metadata')::text) as said
              from (select ledger_id, import_id, file_row, content::jsonb as c from import_refusals
                    where content like '{"amount":"%' and code not in ('idempotency_key_reused', 'invalid_request')) parsed) summed
        where own_key is null) refused
    join (
        select ledger_id, import_id, said, row_key, effective_at,
               row_number() over (partition by ledger_id, import_id, said order by sequence) as nth
        from (select i.ledger_id, i.id as import_id, e.sequence, e.idempotency_key as row_key,
                     e.data #>> '{request,effectiveAt}' as effective_at,
                     md5(jsonb_build_array(e.data #> '{request,legs,0,from}', e.data #> '{request,legs,0,to}',
                         e.data #> '{request,legs,0,amount}', e.data #> '{request,description}', e.data #> '{request,metadata}')::text) as said
              from imports i
              join events e on e.ledger_id = i.ledger_id and e.recorded_at between i.started_at and i.updated_at
              where i.refused > 0 and e.type = 'transfer.refused' and e.idempotency_key like 'import:%') summed) decided
    using (ledger_id, import_id, said, nth)) m
    on r.ledger_id = m.ledger_id and r.import_id = m.import_id and r.file_row = m.file_row
on conflict (ledger_id, import_id, file_row) do update set content = excluded.content;
