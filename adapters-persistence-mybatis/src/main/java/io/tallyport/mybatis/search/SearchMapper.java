package io.tallyport.mybatis.search;

import io.tallyport.application.search.Place;
import io.tallyport.application.search.SearchStore;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.mybatis.support.Row;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.apache.ibatis.annotations.Select;

interface SearchMapper extends SearchStore {
    String IN_SPAN = """
             and t.effective_at between #{span.first.at} and #{span.end.at}
            and (t.effective_at, t.sequence) >= (#{span.first.at}, #{span.first.sequence})
            and (#{span.end.at}, #{span.end.sequence}) > (t.effective_at, t.sequence)
            """;
    String FILTER = """
            <if test="filter.patterns.size() > 0">and t.description ~ all(#{filter.patterns})</if>
            <if test="filter.amount != null">and (<if test="filter.amountPattern != null">t.description ~ #{filter.amountPattern} or</if> exists (
                select from ${schema}entries x where x.ledger_id = #{ledger} and x.sequence = t.sequence and 0 > x.amount
                <if test="filter.amount.asset != null">and x.asset = #{filter.amount.asset}</if>
                <if test="!filter.amount.isExact()">and x.asset not like 'item:%'</if>
                group by x.asset, rollup (x.account_id) having -sum(x.amount) between #{filter.amount.value} and #{filter.amount.most}
                <if test="filter.amount.isExact()">or bool_or(-x.amount = #{filter.amount.value})</if>))</if>
            """;
    String PLACES =
            "select t.effective_at, t.sequence from ${schema}transfers t where t.ledger_id = #{ledger}" + IN_SPAN;
    String LATEST_FIRST = " order by t.effective_at desc, t.sequence desc";

    @Override
    @Select(PLACES + LATEST_FIRST + " offset #{later} limit 1")
    Optional<Place> nth(LedgerId ledger, Span span, int later);

    @Override
    @Select("<script>" + PLACES + FILTER + LATEST_FIRST + " limit #{limit}</script>")
    List<Place> matching(LedgerId ledger, Span span, SearchStore.Filter filter, int limit);

    @Override
    @Select("""
            <script>
            <bind name="time" value="backdated ? 'e.effective_at' : 'e.recorded_at'"/>
            select ${time} as effective_at, e.sequence from ${schema}entries e
            where e.ledger_id = #{ledger} and e.account_id = #{account}
                and <if test="backdated">e.recorded_at > e.effective_at</if><if test="!backdated">e.effective_at >= e.recorded_at</if>
                and ${time} between #{span.first.at} and #{span.end.at}
                and (${time}, e.sequence) >= (#{span.first.at}, #{span.first.sequence})
                and (#{span.end.at}, #{span.end.sequence}) > (${time}, e.sequence)
            <if test="filter.patterns.size() > 0 or filter.amount != null">
                and exists (select from ${schema}transfers t where t.ledger_id = #{ledger} and t.sequence = e.sequence
            """ + FILTER + " offset 0)</if> group by 1, 2 order by 1 desc, 2 desc limit #{limit}</script>")
    List<Place> ofAccount(
            LedgerId ledger, String account, boolean backdated, Span span, SearchStore.Filter filter, int limit);

    /** The empty text keeps the planner from walking all accounts in order of id. */
    @Override
    @Select("""
            select id from ${schema}accounts where ledger_id = #{ledger} and name is not null
                and to_tsvector('simple', translate(name, '.@/-_:', '      ')) @@ to_tsquery('simple', #{words})
            order by id || '' limit #{limit}""")
    List<String> accountsNamed(LedgerId ledger, String words, int limit);

    @Override
    @Select("""
            select e.version, o.account_id from ${schema}entries e
            join ${schema}entries o on o.ledger_id = e.ledger_id and o.sequence = e.sequence and o.line / 2 = e.line / 2 and o.line != e.line
            where e.ledger_id = #{ledger} and e.sequence = any(#{sequences}::bigint[]) and e.account_id || '' = #{account}
                and e.version = any(#{versions}::bigint[])""")
    List<Counterparty> counterparties(
            LedgerId ledger, String account, Collection<Long> sequences, Collection<Long> versions);

    @Override
    @Select(
            "select sequence from ${schema}transfers where ledger_id = #{ledger} and hold = #{hold} order by sequence + 0 limit #{limit}")
    List<Long> captures(LedgerId ledger, long hold, int limit);

    @Override
    @Select("select id from ${schema}accounts where ledger_id = #{ledger} order by id offset #{earlier} limit 1")
    Optional<String> nthAccount(LedgerId ledger, int earlier);

    @Override
    @Select(
            "select data ->> 'code' from ${schema}events where ledger_id = #{ledger} and type = #{type} order by sequence desc limit #{limit}")
    List<String> codes(LedgerId ledger, String type, int limit);

    static Place place(Row row) throws SQLException {
        return new Place(row.time("effective_at"), row.number("sequence"));
    }

    static Counterparty counterparty(Row row) throws SQLException {
        return new Counterparty(row.number("version"), row.text("account_id"));
    }
}
