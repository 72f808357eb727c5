package io.tallyport.mybatis.bank;

import io.tallyport.application.bank.BankEntryStore;
import io.tallyport.application.bank.Candidates;
import io.tallyport.application.bank.Mirror;
import io.tallyport.application.bank.Range;
import io.tallyport.application.bank.Sums;
import io.tallyport.domain.bank.BankEntry;
import io.tallyport.mybatis.support.Row;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;

interface BankEntryMapper extends BankEntryStore {
    String ENTRIES = " from ${schema}bank_entries" + BankSql.OF_ACCOUNT;
    String IN_RANGE = " and amount != 0 and effective_at between #{range.from} and #{range.through}";
    String NAMED = " = any(#{names}::bigint[]) and (match_number is null or guess) limit #{limit}";
    String MATCHED = " and match_number is not null and not guess";
    String CANDIDATE = """
            (select l.number from ${schema}bank_lines l
             where l.ledger_id = #{of.ledger} and l.account_id = #{of.account} and l.match_number is null and l.withdrawn_by is null and l.amount = e.amount
                 and l.booked_at <= e.effective_at + #{hours} * interval '1 hour' and l.booked_at > e.effective_at - (#{hours} + 24) * interval '1 hour'
            """;

    @Override
    default void insert(Mirror of, List<BankEntry> entries) {
        insertRows(BankSql.columns(of, entries)
                .number("number", BankEntry::sequence)
                .text("at", BankEntry::at)
                .text("amount", BankEntry::amount)
                .numberOrNull("key", BankEntry::keyName)
                .numberOrNull("reference", BankEntry::referenceName)
                .numberOrNull("reverses", BankEntry::reverses)
                .parameters());
    }

    @Insert("""
            insert into ${schema}bank_entries (ledger_id, account_id, guess, number, effective_at, amount, key_name, reference_name, reverses)
            select #{ledger}, #{account}, false, * from unnest(#{number}, #{at}::timestamptz[], #{amount}::numeric[], #{key}, #{reference}, #{reverses})""")
    void insertRows(Map<String, Object> columns);

    @Override
    default void update(Mirror of, List<BankEntry> entries) {
        updateRows(BankSql.paired(of, entries, BankEntry::sequence, BankEntry::pairing)
                .numberOrNull("reverses", BankEntry::reverses)
                .parameters());
    }

    @Update("""
            update ${schema}bank_entries e set match_number = u.match, guess = u.guess, complete_at = u.complete, gap = u.gap, reverses = u.reverses
            from unnest(#{number}, #{match}, #{guess}::boolean[], #{complete}::timestamptz[], #{gap}, #{reverses})
                u (number, match, guess, complete, gap, reverses)
            where e.ledger_id = #{ledger} and e.account_id = #{account} and e.number = u.number""")
    void updateRows(Map<String, Object> columns);

    @Override
    @Select("select *" + ENTRIES + " and number = any(#{numbers}::bigint[]) order by number")
    List<BankEntry> find(Mirror of, Collection<Long> numbers);

    @Override
    @Select("select *" + ENTRIES + " and number > #{number} order by number limit #{limit}")
    List<BankEntry> after(Mirror of, long number, int limit);

    @Override
    @Select("select *" + ENTRIES + IN_RANGE + " and " + BankSql.UNMATCHED
            + " and number > #{after} order by number limit #{limit}")
    List<BankEntry> unmatched(Mirror of, Range range, long after, int limit);

    @Override
    @Select("select *" + ENTRIES + " and key_name" + NAMED)
    List<BankEntry> byKey(Mirror of, Collection<Long> names, int limit);

    @Override
    @Select("select *" + ENTRIES + " and reference_name" + NAMED)
    List<BankEntry> byReference(Mirror of, Collection<Long> names, int limit);

    @Override
    @Select("select name from unnest(#{names}::bigint[]) name where (select true" + ENTRIES + MATCHED
            + " and key_name = name and sign(amount) = #{sign} limit 1) or (select true" + ENTRIES + MATCHED
            + " and reference_name = name and sign(amount) = #{sign} limit 1)")
    Set<Long> matchedNames(Mirror of, Collection<Long> names, int sign);

    @Override
    @Select("select *" + ENTRIES + MATCHED + " and reference_name = #{name} limit #{limit}")
    List<BankEntry> matchedByReference(Mirror of, long name, int limit);

    @Override
    @Select(
            "select *" + ENTRIES
                    + " and reverses is not null and (match_number is null or (guess and effective_at >= #{guessedSince})) and number > #{after} order by number limit #{limit}")
    List<BankEntry> reversals(Mirror of, Instant guessedSince, long after, int limit);

    @Override
    @Select(BankSql.SUMS + ENTRIES + IN_RANGE)
    Sums sums(Mirror of, Range range);

    @Override
    @Select("select number, " + CANDIDATE + " order by l.booked_at, l.number limit 1) as earliest, " + CANDIDATE
            + " order by l.booked_at desc, l.number desc limit 1) as latest from ${schema}bank_entries e"
            + BankSql.OF_ACCOUNT + " and number = any(#{entries}::bigint[])")
    List<Candidates> candidates(Mirror of, Collection<Long> entries, int hours);

    static BankEntry entry(Row row) throws SQLException {
        return new BankEntry(
                row.number("number"),
                row.time("effective_at"),
                row.decimal("amount"),
                row.numberOrNull("key_name"),
                row.numberOrNull("reference_name"),
                BankSql.pairing(row),
                row.numberOrNull("reverses"));
    }
}
