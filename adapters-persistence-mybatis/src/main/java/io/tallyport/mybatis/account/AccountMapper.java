package io.tallyport.mybatis.account;

import io.tallyport.application.account.AccountQuery;
import io.tallyport.application.account.AccountStore;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.AccountStatus;
import io.tallyport.domain.account.Rules;
import io.tallyport.domain.account.Terms;
import io.tallyport.domain.account.Usage;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import io.tallyport.mybatis.support.Columns;
import io.tallyport.mybatis.support.Row;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;
import org.jspecify.annotations.Nullable;

interface AccountMapper extends AccountStore {
    String ALL_COLUMNS = """
            unnest(#{id}, #{asset}, #{scale}, #{balance}::numeric[], #{held}::numeric[], #{version}, #{holds},
                   #{bound}::numeric[], #{min}::numeric[], #{max}::numeric[], #{unlimited}::boolean[], #{status},
                   #{name}, #{metadata}::jsonb[],
                   #{rules}::jsonb[], #{usage})
            """;

    @Override
    default void insert(LedgerId ledger, List<Account> accounts) {
        insertRows(everything(ledger, accounts));
    }

    @Insert("""
            insert into ${schema}accounts (ledger_id, id, asset, scale, balance, held, version, open_holds, floor_bound,
                                  min_balance, max_balance, unlimited_overdraft, status, name, metadata, rules, usage)
            select #{ledger}, * from
            """ + ALL_COLUMNS)
    void insertRows(Map<String, Object> columns);

    @Override
    default void update(LedgerId ledger, List<Account> accounts) {
        updateRows(everything(ledger, accounts));
    }

    @Update("""
            update ${schema}accounts a
            set balance = u.balance, held = u.held, version = u.version, open_holds = u.holds, floor_bound = u.bound,
                min_balance = u.min, max_balance = u.max, unlimited_overdraft = u.unlimited, status = u.status,
                name = u.name, metadata = u.metadata, rules = u.rules, usage = u.usage
            from
            """ + ALL_COLUMNS + """
            u (id, asset, scale, balance, held, version, holds, bound, min, max, unlimited, status, name, metadata, rules, usage)
            where a.ledger_id = #{ledger} and a.id = u.id""")
    void updateRows(Map<String, Object> columns);

    @Override
    default void updateBalances(LedgerId ledger, List<Account> accounts) {
        updateBalanceRows(balances(ledger, accounts).parameters());
    }

    @Update("""
            update ${schema}accounts a
            set balance = u.balance, held = u.held, version = u.version, open_holds = u.holds, floor_bound = u.bound, usage = u.usage
            from unnest(#{id}, #{balance}::numeric[], #{held}::numeric[], #{version}, #{holds}, #{bound}::numeric[], #{usage})
                u (id, balance, held, version, holds, bound, usage)
            where a.ledger_id = #{ledger} and a.id = u.id""")
    void updateBalanceRows(Map<String, Object> columns);

    /** The limit keeps this one index probe for each id, whatever the statistics say. */
    @Override
    @Select("""
            select a.* from unnest(#{ids}) wanted,
            lateral (select * from ${schema}accounts where ledger_id = #{ledger} and id = wanted limit 1) a""")
    List<Account> find(LedgerId ledger, Collection<String> ids);

    @Override
    default List<Account> search(LedgerId ledger, AccountQuery query, String after, int limit) {
        return searchRows(ledger, query, query.prefixEnd(), query.namePattern(), after, limit);
    }

    @Select("""
            <script>
            select * from ${schema}accounts where ledger_id = #{ledger} and id > #{after}
            <if test="prefixEnd != null">and id between #{query.prefix} and #{prefixEnd}</if>
            <if test="namePattern != null">and name ~ #{namePattern}</if>
            <if test="query.asset != null">and asset = #{query.asset}</if>
            <if test="query.status != null">and status = #{query.status}</if>
            <if test="query.metadata.orNull() != null">and metadata @> #{query.metadata}::jsonb</if>
            <if test="query.labels.orNull() != null">and id = any(array(
                select id from ${schema}labels where ledger_id = #{ledger} and kind = 'account' and labels @> #{query.labels}::jsonb))</if>
            order by id limit #{limit}
            </script>""")
    List<Account> searchRows(
            LedgerId ledger,
            AccountQuery query,
            @Nullable String prefixEnd,
            @Nullable String namePattern,
            String after,
            int limit);

    @Override
    default List<AssetTotal> totals(LedgerId ledger) {
        return firstTotals(ledger, Integer.MAX_VALUE);
    }

    @Override
    @Select("""
            select asset, count(*) as accounts, sum(greatest(balance, balance * 0)) as circulating, sum(balance) as net
            from ${schema}accounts where ledger_id = #{ledger} group by asset order by asset limit #{limit}""")
    List<AssetTotal> firstTotals(LedgerId ledger, int limit);

    @Override
    default List<AssetTotal> totalsBetween(LedgerId ledger, String after, String before) {
        return sumRows(ledger, after, before);
    }

    @Select("""
            select asset, count(*) as accounts, coalesce(sum(balance) filter (where balance > 0), 0) as circulating, sum(balance) as net from ${schema}accounts
            where ledger_id = #{ledger} and id > #{after} and id < #{before} and asset not like 'item:%' group by asset order by asset""")
    List<AssetTotal> sumRows(LedgerId ledger, String after, String before);

    private static Columns<Account> balances(LedgerId ledger, List<Account> accounts) {
        return new Columns<>(ledger, accounts)
                .text("id", Account::id)
                .text("balance", Account::balance)
                .text("held", Account::held)
                .number("version", Account::version)
                .number("holds", Account::openHolds)
                .text("bound", Account::bound)
                .text("usage", account -> Usage.text(account.usage()));
    }

    private static Map<String, Object> everything(LedgerId ledger, List<Account> accounts) {
        return balances(ledger, accounts)
                .text("asset", account -> account.asset().code())
                .number("scale", account -> account.asset().scale())
                .text("min", Account::floor)
                .text("max", Account::ceiling)
                .text("unlimited", account -> account.terms().unlimitedOverdraft())
                .text("status", Account::status)
                .text("rules", account -> account.rules().jsonOrNull(account.asset()))
                .text("name", account -> account.terms().name())
                .text("metadata", account -> account.terms().metadata().jsonOrNull())
                .parameters();
    }

    static Account account(Row row) throws SQLException {
        AssetCode asset = new AssetCode(row.text("asset"));
        Terms terms = new Terms(
                row.textOrNull("name"),
                row.decimal("min_balance"),
                row.decimalOrNull("max_balance"),
                row.results().getBoolean("unlimited_overdraft"),
                row.metadata());
        return new Account(
                new AccountId(row.text("id")),
                new Asset(asset, (int) row.number("scale")),
                terms,
                row.code(AccountStatus.class, "status"),
                new Money(asset, row.decimal("balance")),
                new Money(asset, row.decimal("held")),
                row.number("version"),
                row.number("open_holds"),
                row.decimalOrNull("floor_bound"),
                Rules.stored(row.object("rules")),
                Usage.stored(row.textOrNull("usage")));
    }

    static AssetTotal total(Row row) throws SQLException {
        return new AssetTotal(
                row.text("asset"), row.number("accounts"), row.decimal("circulating"), row.decimal("net"));
    }
}
