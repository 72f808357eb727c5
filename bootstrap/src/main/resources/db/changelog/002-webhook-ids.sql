--liquibase formatted sql

--changeset tallyport:002-webhook-ids splitStatements:false
--preconditions onFail:MARK_RAN
--precondition-sql-check expectedResult:0 select count(*) from pg_attribute where attrelid = 'webhooks'::regclass and attname = 'plain_ids_through'

-- An event up to this sequence may have been sent under an id without its hash, and keeps that id when it is sent again.
alter table webhooks add column plain_ids_through bigint not null default 0;
update webhooks w set plain_ids_through = l.sequence from ledgers l where l.id = w.ledger_id;
