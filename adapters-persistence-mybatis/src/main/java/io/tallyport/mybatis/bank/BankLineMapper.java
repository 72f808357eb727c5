package io.tallyport.mybatis.bank;

import io.tallyport.application.bank.BankLineStore;
import io.tallyport.application.bank.Candidates;
import io.tallyport.application.bank.Mirror;
import io.tallyport.application.bank.Range;
import io.tallyport.application.bank.Sums;
import io.tallyport.application.journal.EntryLine;
import io.tallyport.domain.bank.BankLine;
import io.tallyport.domain.bank.Booking;
import io.tallyport.mybatis.support.Figure;
import io.tallyport.mybatis.support.Row;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.ibatis.annotations.Delete;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;
import org.jspecify.annotations.Nullable;

/** {@code nth > 0} always holds, and lets a query use the index by time. */
interface BankLineMapper extends BankLineStore {
    String ALL = " from ${schema}bank_lines" + BankSql.OF_ACCOUNT;
    String LINES = ALL + " and withdrawn_by is null";
    String IN_RANGE = " and nth > 0 and booked_at between #{range.from} and #{range.through}";
    String PAGE =
            " and (booked_at, number) > (#{after.time}, #{after.version}) order by booked_at, number limit #{limit}";
    String CANDIDATE = """
            (select e.number from ${schema}bank_entries e
             where e.ledger_id = #{of.ledger} and e.account_id = #{of.account} and e.match_number is null and e.amount = l.amount
                 and e.effective_at >= l.booked_at - #{hours} * interval '1 hour' and e.effective_at < l.booked_at + (#{hours} + 24) * interval '1 hour'
            """;

    @Override
    default void insert(Mirror of, List<BankLine> lines) {
        insertRows(BankSql.columns(of, lines)
                .number("number", BankLine::number)
                .number("fingerprint", line -> line.booking().fingerprint())
                .number("nth", BankLine::nth)
                .text("at", BankLine::at)
                .text("on", line -> line.booking().date())
                .text("amount", BankLine::amount)
                .text("reference", line -> line.booking().reference())
                .text("text", line -> line.booking().text())
                .text("otherIds", line -> line.booking().otherIds())
                .text("format", BankLine::format)
                .parameters());
    }

    @Insert("""
            insert into ${schema}bank_lines (ledger_id, account_id, by_hand, guess, number, fingerprint, nth, booked_at, booked_on, amount, reference, text, other_ids, format)
            select #{ledger}, #{account}, false, false, * from unnest(#{number}, #{fingerprint}, #{nth}, #{at}::timestamptz[], #{on}::date[],
                #{amount}::numeric[], #{reference}, #{text}, #{otherIds}, #{format})""")
    void insertRows(Map<String, Object> columns);

    @Override
    default void update(Mirror of, List<BankLine> lines) {
        updateRows(BankSql.paired(of, lines, BankLine::number, BankLine::pairing)
                .text("byHand", BankLine::byHand)
                .numberOrNull("withdrawnBy", BankLine::withdrawnBy)
                .parameters());
    }

    @Update("""
            update ${schema}bank_lines l set match_number = u.match, guess = u.guess, complete_at = u.complete, by_hand = u.by_hand,
                gap = u.gap, withdrawn_by = u.withdrawn_by
            from unnest(#{number}, #{match}, #{guess}::boolean[], #{complete}::timestamptz[], #{byHand}::boolean[], #{gap}, #{withdrawnBy})
                u (number, match, guess, complete, by_hand, gap, withdrawn_by)
            where l.ledger_id = #{ledger} and l.account_id = #{account} and l.number = u.number""")
    void updateRows(Map<String, Object> columns);

    @Override
    @Delete("delete" + ALL + " and number > #{number}")
    void deleteAfter(Mirror of, long number);

    @Override
    @Select("select *" + LINES + " and number = any(#{numbers}::bigint[]) order by number")
    List<BankLine> find(Mirror of, Collection<Long> numbers);

    @Override
    @Select("select *" + ALL + " and number > #{number} order by number limit #{limit}")
    List<BankLine> after(Mirror of, long number, int limit);

    @Override
    @Select("select *" + ALL + " and withdrawn_by is not null and number > #{after} order by number limit #{limit}")
    List<BankLine> withdrawn(Mirror of, long after, int limit);

    @Override
    @Select("<script>select *" + LINES + IN_RANGE + "<if test='matched != null'> and amount != 0 and "
            + BankSql.UNMATCHED + " != #{matched}</if>" + PAGE + "</script>")
    List<BankLine> list(Mirror of, Range range, @Nullable Boolean matched, EntryLine.Position after, int limit);

    @Override
    @Select("select *" + LINES
            + " and nth > 0 and not by_hand and amount != 0 and (match_number is null or (guess and booked_at >= #{guessedSince}))"
            + PAGE)
    List<BankLine> open(Mirror of, Instant guessedSince, EntryLine.Position after, int limit);

    @Override
    @Select("select number" + LINES + " and match_number is null and amount != 0 order by amount limit #{limit}")
    List<Long> unmatched(Mirror of, int limit);

    @Override
    @Select(BankSql.SUMS + LINES + IN_RANGE + " and amount != 0")
    Sums sums(Mirror of, Range range);

    @Override
    default Map<Long, Long> lastOfEach(Mirror of, Collection<Long> fingerprints) {
        return lastNths(of, fingerprints).stream()
                .collect(Collectors.toMap(
                        last -> Long.valueOf(last.account()),
                        last -> last.value().longValueExact()));
    }

    /** The order keeps this one index probe for each, even while the upload's own rows are in no statistics. */
    @Select(
            "select wanted::text as account, nth as figure from (select distinct unnest(#{fingerprints}::bigint[]) wanted) given, lateral (select nth"
                    + ALL + " and fingerprint = wanted order by nth desc limit 1) last")
    List<Figure> lastNths(Mirror of, Collection<Long> fingerprints);

    @Override
    @Select("select *" + LINES + IN_RANGE + " and reference = any(#{references}::text[])" + PAGE)
    List<BankLine> byReference(
            Mirror of, Range range, Collection<String> references, EntryLine.Position after, int limit);

    @Override
    @Select("select number, " + CANDIDATE + " order by e.effective_at, e.number limit 1) as earliest, " + CANDIDATE
            + " order by e.effective_at desc, e.number desc limit 1) as latest from ${schema}bank_lines l"
            + BankSql.OF_ACCOUNT + " and number = any(#{lines}::bigint[])")
    List<Candidates> candidates(Mirror of, Collection<Long> lines, int hours);

    static BankLine line(Row row) throws SQLException {
        return new BankLine(
                row.number("number"),
                new Booking(
                        row.results().getObject("booked_on", LocalDate.class),
                        row.decimal("amount"),
                        row.text("reference"),
                        row.text("text"),
                        row.text("other_ids")),
                row.time("booked_at"),
                row.number("nth"),
                row.text("format"),
                row.results().getBoolean("by_hand"),
                BankSql.pairing(row),
                row.numberOrNull("withdrawn_by"));
    }

    static Sums sums(Row row) throws SQLException {
        return new Sums(
                row.number("count"),
                row.decimal("sum"),
                row.number("unmatched"),
                row.decimal("unmatched_sum"),
                row.number("last"));
    }

    static Candidates candidates(Row row) throws SQLException {
        return new Candidates(row.number("number"), row.numberOrNull("earliest"), row.numberOrNull("latest"));
    }
}
