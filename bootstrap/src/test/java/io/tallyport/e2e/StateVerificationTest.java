package io.tallyport.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import io.tallyport.support.OnBothAdapters;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.dao.DataAccessException;
import tools.jackson.databind.JsonNode;

/** Every column of every table of current state is changed in turn, and verification must notice. */
@Tag("slow")
class StateVerificationTest extends OnBothAdapters {
    @BeforeEach
    void writeHistory() {
        api.post("/assets", "{'code':'POINTS','scale':3}").is(201);
        api.post(
                        "/accounts",
                        "{'id':'alice','asset':'USD','name':'A','minBalance':'-5','maxBalance':'900','metadata':{'k':'old'}}")
                .is(201);
        api.patch(
                        "/accounts/alice",
                        "{'metadata':{'k':'v'},'alertBelow':'-1','limits':[{'on':'debits','per':'month','amount':'500'}]}")
                .is(200);
        api.move("/accounts/alice/deposits", "{'amount':'100','effectiveAt':'2020-01-01T00:00:00Z'}")
                .is(201);
        api.open("bob", "0");
        api.open("other", "0");
        String hold =
                "{'from':'alice','to':'bob','amount':'9','expiresAt':'2999-01-01T00:00:00Z','description':'d','metadata':{'k':'v'}}";
        String openHold = api.move("/holds", hold).id();
        api.move("/holds/" + openHold + "/captures", "{'amount':'1','final':false}")
                .is(201);
        api.move("/holds/" + openHold + "/captures", "{'amount':'1','final':false}")
                .is(201);
        String endedHold = api.move("/holds", hold).id();
        api.move("/holds/" + endedHold + "/captures", "{'amount':'1'}").is(201);
        api.post("/items", "{'sku':'pen','name':'Pen','price':'1','seller':'bob'}")
                .is(201);
        api.patch("/items/pen", "{'price':'2'}").is(200);
        api.post("/period-closings", "{'through':'2021-01-01T00:00:00Z'}").is(201);
        api.patch("/accounts/alice", "{'labels':{'email':'e'}}").is(200);
        api.post("/templates", "{'id':'tip','transfer':" + Api.leg("alice", "bob", "1") + "}")
                .is(201);
        api.post(
                        "/schedules",
                        "{'id':'rent','startAt':'2999-01-01T00:00:00Z','every':'P1M','transfer':{'template':'tip'}}")
                .is(201);
        api.post("/chart", "{'prefix':'wallets','type':'liability','name':'W','openOnUse':{'asset':'USD'}}")
                .is(201);
        api.assertVerified();
    }

    @ParameterizedTest(name = "{0} where {1}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            accounts         | id = 'alice'           | alice
            accounts         | id = 'other'           | other
            accounts         | id = 'world:USD'       | world:USD
            accounts         | id = 'world:stock:pen' | world:stock:pen
            assets           | code = 'POINTS'        | POINTS
            assets           | code = 'USD'           | USD
            assets           | code = 'item:pen'      | item:pen
            holds            | sequence = 7           | hd_7_
            holds            | sequence = 10          | hd_10_
            items            | sku = 'pen'            | pen
            labels           | id = 'alice'           | alice
            templates        | id = 'tip'             | tip
            schedules        | id = 'rent'            | rent
            chart | id = 'wallets' | wallets
            closing_balances | account_id = 'alice'   | pc_15_
            closing_balances | account_id = 'other'   | pc_15_
            """)
    void anyChangedColumnAndADeletedRowAreFoundAndNamed(String table, String row, String name) {
        String mine = " where ledger_id = '" + ledger + "' and " + row;
        String saved = node.sql().queryForObject("select to_jsonb(t)::text from " + table + " t" + mine, String.class);
        List<Map<String, Object>> columns = node.sql()
                .queryForList(
                        "select attname, format_type(atttypid, null) as type from pg_attribute where attrelid = ?::regclass and attnum > 0 and not attisdropped",
                        table);
        assertThat(columns).hasSizeGreaterThan(2);
        for (Map<String, Object> column : columns) {
            String field = (String) column.get("attname");
            String value = otherValue(table, field, (String) column.get("type"));
            // Deleting and inserting also changes a column that Citus distributes by.
            String changed = node.sql()
                    .queryForObject(
                            "select jsonb_set(to_jsonb(t), '{" + field + "}', to_jsonb(" + value + "))::text from "
                                    + table + " t" + mine,
                            String.class);
            try {
                replace(table, saved, changed);
            } catch (DataAccessException refused) {
                assertThat(refused).as("the database itself stops this one").hasMessageContaining("accounts_floor");
                continue;
            }
            // Terms that contradict each other cannot even be read, so that finding names the rule.
            boolean contradicts = field.equals(name.equals("world:USD") ? "min_balance" : "unlimited_overdraft")
                    && List.of("alice", "world:USD").contains(name);
            assertNamed(contradicts ? "unlimitedOverdraft" : name, field);
            replace(table, changed, saved);
        }
        api.assertVerified();
        replace(table, saved, null);
        assertNamed(name, "the deleted row");
    }

    /** Another value that the ledger could have written, as SQL. */
    private static String otherValue(String table, String column, String type) {
        return switch (column) {
            case "type" -> "'asset'::text";
            case "open_on_use" -> "open_on_use || '{\"minBalance\":\"-1.00\"}'";
            case "kind" -> "'transfer'::text";
            case "status" ->
                table.equals("accounts")
                        ? "'frozen'::text"
                        : table.equals("schedules")
                                ? "'paused'::text"
                                : "case status when 'open' then 'released' else 'open' end";
            case "asset" -> "'EUR'::text";
            case "from_account", "to_account", "seller" -> "'other'::text";
            case "floor_bound" -> "coalesce(floor_bound, 0) - 1";
            case "rules" -> "'{\"alertBelow\":\"7\"}'::jsonb";
            case "usage" -> "coalesce(usage || '1', '0 0 1 1')";
            case "rises" -> "'{\"rises\":[{\"at\":\"2020-01-01T00:00:00Z\",\"from\":\"1\"}]}'::jsonb";
            case "sequence" -> "sequence + 100";
            default ->
                switch (type) {
                    case "text" -> "'X' || upper(replace(coalesce(" + column + ", ''), ':', '-'))";
                    case "jsonb" -> "'{\"k\":\"w\"}'::jsonb";
                    case "boolean" -> "not " + column;
                    case "timestamp with time zone" -> column + " - interval '1 second'";
                    default -> "coalesce(" + column + ", 0) + 1";
                };
        };
    }

    /** As a superuser could. */
    private void replace(String table, String row, @Nullable String by) {
        String record = "jsonb_populate_record(null::" + table + ", $$%s$$)";
        JsonNode cells = Api.JSON.readTree(row);
        String key = Stream.of("ledger_id", "id", "code", "sku", "closed_through", "account_id", "revision", "sequence")
                .filter(cells::has)
                .map(column -> column + " = $$" + cells.get(column).asString() + "$$")
                .collect(Collectors.joining(" and "));
        tamper("delete from " + table + " where " + key
                + (by == null ? "" : "; insert into " + table + " select * from " + record.formatted(by)));
    }

    private void tamper(String sql) {
        node.sql()
                .execute(
                        "begin; set local citus.propagate_set_commands = 'local'; set local session_replication_role = replica; "
                                + sql + "; commit");
    }

    private void assertNamed(String name, String change) {
        assertThat(api.get("/verification").is(200).each("problems", "detail"))
                .as(change)
                .anyMatch(detail -> detail.contains(name));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            update events set data = data - 'through' where type = 'period.closed'      | Event 15
            update events set data = '[]' where type = 'hold.placed'                    | data
            update events set data = data - 'amount' where type = 'hold.placed'         | Event 7
            update accounts set metadata = '[1]' where id = 'alice'                     | alice
            update accounts set metadata = jsonb_build_object('k', 'old') where id = 'alice'         | alice
            update accounts set min_balance = -5.001 where id = 'alice'                 | alice
            update accounts set balance = 0.0 where id = 'other'                        | other
            update holds set amount = amount + 1, captured = captured + 1 where true    | hd_7_
            insert into items select ledger_id, 'ink', name, price, asset, seller from items where true | ink
            insert into assets select ledger_id, 'EUR', 5 from items where true         | EUR
            insert into closing_balances select ledger_id, closed_through, account_id, asset, 1, 1 from closing_balances where account_id = 'bob' | bob
            """)
    void otherDamageIsAProblemAndNoFailure(String tampering, String name) {
        tamper(tampering + " and ledger_id = '" + ledger + "'");

        assertNamed(name, tampering);
    }
}
