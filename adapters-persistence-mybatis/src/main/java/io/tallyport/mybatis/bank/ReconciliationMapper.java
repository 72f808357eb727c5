package io.tallyport.mybatis.bank;

import io.tallyport.application.bank.BankProgress;
import io.tallyport.application.bank.MatchDoubt;
import io.tallyport.application.bank.Mirror;
import io.tallyport.application.bank.ReconciliationStore;
import io.tallyport.application.journal.EntryLine;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.bank.Act;
import io.tallyport.domain.bank.BankStatement;
import io.tallyport.domain.bank.Correction;
import io.tallyport.domain.bank.Match;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.mybatis.support.Row;
import java.sql.SQLException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Param;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;

interface ReconciliationMapper extends ReconciliationStore {
    @Override
    default void lock(Mirror of) {
        takeLock(of.ledger(), of.account());
    }

    @Select(
            value =
                    "select pg_advisory_xact_lock(hashtextextended(${schemaName} || '/bank/' || #{account} || '/' || #{ledger}, 0)) is not null",
            affectData = true)
    boolean takeLock(LedgerId ledger, AccountId account);

    @Override
    @Select("select * from ${schema}reconciliations" + BankSql.OF_ACCOUNT)
    Optional<BankProgress> progress(@Param("of") Mirror of);

    @Override
    default void save(Mirror of, BankProgress progress) {
        saveRow(of, progress, progress.nameLengths().toByteArray());
    }

    @Insert("""
            insert into ${schema}reconciliations (ledger_id, account_id, recorded_at, version, name_lengths, statements, lines, matches, due_since,
                former_checked, options)
            values (#{of.ledger}, #{of.account}, #{p.copied.time}, #{p.copied.version}, #{lengths}, #{p.statements}, #{p.lines}, #{p.matches}, #{p.dueSince},
                #{p.former.checked}, #{p.options})
            on conflict (ledger_id, account_id) do update set recorded_at = excluded.recorded_at, version = excluded.version,
                name_lengths = excluded.name_lengths, statements = excluded.statements, lines = excluded.lines,
                matches = excluded.matches, due_since = excluded.due_since,
                former_checked = excluded.former_checked, options = excluded.options""")
    void saveRow(Mirror of, BankProgress p, byte[] lengths);

    @Override
    @Select(
            "select account_id from ${schema}reconciliations where ledger_id = #{ledger} and account_id > #{after} order by account_id limit #{limit}")
    List<String> accounts(LedgerId ledger, String after, int limit);

    @Override
    default void insertStatement(Mirror of, BankStatement statement) {
        insertStatementRow(of, statement, Correction.store(statement.corrections()));
    }

    @Insert("""
            insert into ${schema}bank_statements (ledger_id, account_id, number, upload, format, bank_account, digest, opened_at, first_day,
                last_day, opening, closing, lines, added_after, added, added_sum, made_by, made_at,
                closed_at, last_day_sum, corrections)
            values (#{of.ledger}, #{of.account}, #{s.number}, #{s.upload}, #{s.format}, #{s.bankAccount}, #{s.digest}, #{s.period.openedAt},
                #{s.period.firstDay}, #{s.period.lastDay}, #{s.period.opening}, #{s.period.closing}, #{s.added.lines}, #{s.added.after},
                #{s.added.count}, #{s.added.sum}, #{s.made.by}, #{s.made.at},
                #{s.period.closedAt}, #{s.period.lastDaySum}, #{corrections})""")
    void insertStatementRow(Mirror of, BankStatement s, String corrections);

    @Override
    @Update("update ${schema}bank_statements set removed_by = #{act.by}, removed_at = #{act.at}" + BankSql.OF_ACCOUNT
            + " and upload = #{upload}")
    void removeUpload(Mirror of, long upload, Act act);

    @Override
    @Select("select * from ${schema}bank_statements" + BankSql.OF_ACCOUNT
            + " and number > #{after} order by number limit #{limit}")
    List<BankStatement> statements(Mirror of, long after, int limit);

    @Override
    default void insertMatches(Mirror of, List<Match> matches) {
        insertMatchRows(BankSql.columns(of, matches)
                .number("number", Match::number)
                .text("rule", Match::rule)
                .text("lines", match -> literal(match.lines()))
                .text("transfers", match -> literal(match.transfers()))
                .text("amount", Match::amount)
                .text("by", match -> match.made().by())
                .text("at", match -> match.made().at())
                .parameters());
    }

    @Insert("""
            insert into ${schema}bank_matches (ledger_id, account_id, number, rule, lines, transfers, amount, made_by, made_at)
            select #{ledger}, #{account}, unnest(#{number}), unnest(#{rule}), unnest(#{lines})::bigint[], unnest(#{transfers})::bigint[],
                unnest(#{amount})::numeric, unnest(#{by}), unnest(#{at}::timestamptz[])""")
    void insertMatchRows(Map<String, Object> columns);

    @Override
    @Update("update ${schema}bank_matches set undone_by = #{act.by}, undone_at = #{act.at}" + BankSql.OF_ACCOUNT
            + " and number = #{match}")
    void undoMatch(Mirror of, long match, Act act);

    @Override
    @Select("select * from ${schema}bank_matches" + BankSql.OF_ACCOUNT
            + " and number > #{after} order by number limit #{limit}")
    List<Match> matches(Mirror of, long after, int limit);

    @Override
    @Update("update ${schema}bank_matches set doubt = #{doubt.reason}" + BankSql.OF_ACCOUNT
            + " and number = #{doubt.match}")
    void doubt(Mirror of, MatchDoubt doubt);

    @Override
    @Select("select number, doubt from ${schema}bank_matches" + BankSql.OF_ACCOUNT
            + " and doubt is not null and undone_at is null order by number limit #{limit}")
    List<MatchDoubt> doubts(Mirror of, int limit);

    static MatchDoubt doubtRow(Row row) throws SQLException {
        return new MatchDoubt(row.number("number"), row.code(MatchDoubt.Reason.class, "doubt"));
    }

    private static String literal(List<Long> numbers) {
        return numbers.stream().map(String::valueOf).collect(Collectors.joining(",", "{", "}"));
    }

    static BankProgress progressRow(Row row) throws SQLException {
        return new BankProgress(
                new EntryLine.Position(row.time("recorded_at"), row.number("version")),
                BitSet.valueOf(row.results().getBytes("name_lengths")),
                row.number("statements"),
                row.number("lines"),
                row.number("matches"),
                row.timeOrNull("due_since"),
                new BankProgress.Former(
                        row.number("former_lines"),
                        row.number("former_matches"),
                        row.results().getBoolean("former_checked")),
                row.text("options"));
    }

    static BankStatement statement(Row row) throws SQLException {
        return new BankStatement(
                row.number("number"),
                row.number("upload"),
                row.text("format"),
                row.text("bank_account"),
                row.text("digest"),
                new BankStatement.Period(
                        row.time("opened_at"),
                        row.time("first_day"),
                        row.time("last_day"),
                        row.decimalOrNull("opening"),
                        row.decimalOrNull("closing"),
                        row.timeOrNull("closed_at"),
                        row.decimal("last_day_sum")),
                new BankStatement.Added(
                        row.number("lines"), row.number("added_after"), row.number("added"), row.decimal("added_sum")),
                new Act(row.text("made_by"), row.time("made_at")),
                Act.stored(row.textOrNull("removed_by"), row.timeOrNull("removed_at")),
                Correction.stored(row.text("corrections")));
    }

    static Match match(Row row) throws SQLException {
        return new Match(
                row.number("number"),
                row.code(Match.Rule.class, "rule"),
                row.list("lines"),
                row.list("transfers"),
                row.decimal("amount"),
                new Act(row.text("made_by"), row.time("made_at")),
                Act.stored(row.textOrNull("undone_by"), row.timeOrNull("undone_at")));
    }
}
