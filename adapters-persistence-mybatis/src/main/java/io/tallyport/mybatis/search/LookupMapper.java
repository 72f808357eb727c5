package io.tallyport.mybatis.search;

import io.tallyport.application.journal.EntryLine;
import io.tallyport.application.journal.TransferHeader;
import io.tallyport.application.search.LookupStore;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.mybatis.support.Row;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.apache.ibatis.annotations.Select;

interface LookupMapper extends LookupStore {

    String FOUND = """
            select a.*, (select labels from ${schema}labels where ledger_id = #{ledger} and kind = 'account' and id = a.id) as labels,
              a.held != 0 and (select expires_at from ${schema}holds where ledger_id = #{ledger} and status = 'open'
                and expires_at is not null order by expires_at limit 1) <= #{now} as lapsed
            """;

    /** PostgreSQL plans a statement with an array anew at each call, which takes several times as long as the read. */
    @Override
    default List<FoundAccount> accounts(LedgerId ledger, Collection<String> ids, Instant now) {
        return ids.size() == 1 ? one(ledger, ids.iterator().next(), now) : several(ledger, ids, now);
    }

    @Select(FOUND + "from ${schema}accounts a where ledger_id = #{ledger} and id = #{id}")
    List<FoundAccount> one(LedgerId ledger, String id, Instant now);

    /** The limit keeps this one index probe for each id, whatever the statistics say. */
    @Select(
            FOUND
                    + "from unnest(#{ids}) wanted, lateral (select * from ${schema}accounts where ledger_id = #{ledger} and id = wanted limit 1) a")
    List<FoundAccount> several(LedgerId ledger, Collection<String> ids, Instant now);

    @Override
    @Select("""
            select e.*, t.*,
                (select labels from ${schema}labels where e.line = 0 and ledger_id = #{ledger} and kind = 'transfer' and id = #{id}) as labels,
                (select string_agg(sequence::text, ',') from ${schema}transfers where e.line = 0 and ledger_id = #{ledger} and reverses = #{sequence}) as reversals
            from ${schema}entries e left join ${schema}transfers t on e.line = 0 and t.ledger_id = e.ledger_id and t.sequence = e.sequence
            where e.ledger_id = #{ledger} and e.sequence = #{sequence} order by e.line""")
    List<FoundEntry> transfer(LedgerId ledger, long sequence, String id);

    static FoundAccount account(Row row) throws SQLException {
        return new FoundAccount(
                row.as(Account.class),
                Metadata.stored(row.textOrNull("labels")),
                row.results().getBoolean("lapsed"));
    }

    static FoundEntry entry(Row row) throws SQLException {
        return new FoundEntry(
                row.as(EntryLine.class),
                row.number("line") == 0 ? row.as(TransferHeader.class) : null,
                Metadata.stored(row.textOrNull("labels")),
                row.textOrNull("reversals"));
    }
}
