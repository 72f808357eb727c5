-- Distributes Tallyport's tables by ledger. Run it on the coordinator, after the schema has been migrated and the
-- workers have been added; docs/operate/scaling.md has the steps. Running it again does nothing more.

-- The append-only triggers read nothing but their own table's name, so they are safe on shards.
set citus.enable_unsafe_triggers = on;

select create_distributed_table('ledgers', 'id')
where not exists (select from pg_dist_partition where logicalrelid = 'ledgers'::regclass);

-- api_keys, policies, sandbox and console_sessions belong to no ledger, and stay on the coordinator.
select create_distributed_table(name::regclass, 'ledger_id', colocate_with => 'ledgers')
from unnest(array['assets', 'accounts', 'transfers', 'entries', 'events', 'failed_attempts', 'holds', 'items',
                  'closing_balances', 'imports', 'import_refusals', 'webhooks', 'labels', 'templates', 'schedules',
                  'chart', 'approvals', 'balance_marks', 'reconciliations', 'bank_statements', 'bank_lines', 'bank_entries', 'bank_matches']) name
where not exists (select from pg_dist_partition where logicalrelid = name::regclass);

-- Sends each transaction's lock and idle timeouts to the worker that runs it.
do $$ begin
    execute format('alter database %I set citus.propagate_set_commands = ''local''', current_database());
end $$;
