package io.tallyport.mybatis;

import io.tallyport.application.access.ApiKey;
import io.tallyport.application.access.Role;
import io.tallyport.application.account.AccountStore;
import io.tallyport.application.account.ActivityStore;
import io.tallyport.application.attempt.Attempt;
import io.tallyport.application.bank.BankProgress;
import io.tallyport.application.bank.Candidates;
import io.tallyport.application.bank.Doubt;
import io.tallyport.application.bank.Sums;
import io.tallyport.application.boundary.Writes;
import io.tallyport.application.event.Webhook;
import io.tallyport.application.imports.Import;
import io.tallyport.application.journal.EntryLine;
import io.tallyport.application.journal.Outline;
import io.tallyport.application.journal.TransferHeader;
import io.tallyport.application.journal.TransferStore;
import io.tallyport.application.report.BalanceLine;
import io.tallyport.application.report.ClosingStore;
import io.tallyport.application.report.MarkStore;
import io.tallyport.application.schedule.ScheduleStore;
import io.tallyport.application.search.LookupStore;
import io.tallyport.application.search.Place;
import io.tallyport.application.search.SearchStore;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.AccountStatus;
import io.tallyport.domain.account.Chart;
import io.tallyport.domain.account.ChartLine;
import io.tallyport.domain.bank.BankEntry;
import io.tallyport.domain.bank.BankLine;
import io.tallyport.domain.bank.BankStatement;
import io.tallyport.domain.bank.Match;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.hold.HoldStatus;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.label.Labels;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.order.Item;
import io.tallyport.domain.schedule.Schedule;
import io.tallyport.domain.schedule.ScheduleStatus;
import io.tallyport.domain.template.Template;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.AbstractCollection;
import java.util.List;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.session.LocalCacheScope;
import org.apache.ibatis.session.SqlSessionFactory;
import org.apache.ibatis.type.JdbcType;
import org.apache.ibatis.type.TypeHandlerRegistry;
import org.mybatis.spring.MyBatisExceptionTranslator;
import org.mybatis.spring.SqlSessionTemplate;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.core.NestedExceptionUtils;

/**
 * Sets up a MyBatis that serves the ledger alone, and shares only the transaction with a host's.
 *
 * <p>Every table is written as <code>${schema}name</code>, since the connection's search path is the host's.
 */
final class Mappers {
    private final SqlSessionTemplate sessions;

    /** An empty {@code schema} is the connection's. */
    Mappers(SqlSessionFactory factory, String schema) {
        Configuration configuration = factory.getConfiguration();
        configuration.getVariables().setProperty("schema", schema.isEmpty() ? "" : "\"" + schema + "\".");
        configuration
                .getVariables()
                .setProperty("schemaName", schema.isEmpty() ? "current_schema()" : "'" + schema + "'");
        // The session cache would answer a repeated SELECT, even FOR UPDATE, without asking PostgreSQL.
        configuration.setLocalCacheScope(LocalCacheScope.STATEMENT);
        // Some statements have text in quotes whose spaces matter.
        configuration.setShrinkWhitespacesInSql(false);
        configuration.setJdbcTypeForNull(JdbcType.NULL);
        configuration.addInterceptor(new Exchange.Collector());

        bind(configuration.getTypeHandlerRegistry());

        MyBatisExceptionTranslator translator =
                new MyBatisExceptionTranslator(configuration.getEnvironment().getDataSource(), true);
        sessions = new SqlSessionTemplate(factory, ExecutorType.SIMPLE, thrown -> {
            // A stored value that the domain rejects, and the guard's refusal, arrive as themselves, as under
            // JPA.
            Throwable cause = NestedExceptionUtils.getMostSpecificCause(thrown);
            if (cause instanceof Rejection || Writes.NEEDS_A_TRANSACTION.equals(cause.getMessage())) {
                throw (RuntimeException) cause;
            }
            return translator.translateExceptionIfPossible(thrown);
        });
    }

    /** The result shows its port alone. The mapper is not public, so a host with its own class loader could not advise it. */
    <P> P of(Class<P> port, Class<? extends P> mapper) {
        sessions.getConfiguration().addMapper(mapper);
        ProxyFactory store = new ProxyFactory(
                port, new org.springframework.aop.target.SingletonTargetSource(sessions.getMapper(mapper)));
        store.setOpaque(true);
        return port.cast(store.getProxy(port.getClassLoader()));
    }

    private static void bind(TypeHandlerRegistry types) {
        Binding.text(types, LedgerId.class, LedgerId::value);
        Binding.text(types, AccountId.class, AccountId::value);
        Binding.text(types, AssetCode.class, AssetCode::value);
        Binding.text(types, IdempotencyKey.class, IdempotencyKey::value);
        Binding.text(types, Metadata.class, metadata -> Json.canonical(metadata.values()));
        for (Class<? extends Coded> type : List.of(
                Doubt.Reason.class,
                AccountStatus.class,
                HoldStatus.class,
                Import.Kind.class,
                Import.Status.class,
                Labels.Kind.class,
                ScheduleStatus.class,
                Role.class)) {
            Binding.text(types, type, Coded::code);
        }
        Binding.both(
                types,
                Instant.class,
                instant -> instant.atOffset(ZoneOffset.UTC),
                row -> row.results().getObject(1, OffsetDateTime.class).toInstant());
        Binding.parameter(types, AbstractCollection.class, Columns::array);
        Binding.row(types, Head.class, LedgerMapper::head);
        Binding.row(types, Asset.class, AssetMapper::asset);
        Binding.row(types, MarkStore.Mark.class, MarkMapper::mark);
        Binding.row(types, MarkStore.Sum.class, MarkMapper::sum);
        Binding.row(types, MarkStore.Step.class, MarkMapper::step);
        Binding.row(types, BankProgress.class, ReconciliationMapper::progressRow);
        Binding.row(types, BankStatement.class, ReconciliationMapper::statement);
        Binding.row(types, Match.class, ReconciliationMapper::match);
        Binding.row(types, BankLine.class, BankLineMapper::line);
        Binding.row(types, Doubt.class, ReconciliationMapper::doubtRow);
        Binding.row(types, BankEntry.class, BankEntryMapper::entry);
        Binding.row(types, Sums.class, BankSql::sums);
        Binding.row(types, Candidates.class, BankSql::candidates);
        Binding.row(types, LookupStore.FoundAccount.class, LookupMapper::account);
        Binding.row(types, LookupStore.FoundEntry.class, LookupMapper::entry);
        Binding.row(types, Place.class, SearchMapper::place);
        Binding.row(types, SearchStore.Counterparty.class, SearchMapper::counterparty);
        Binding.row(types, ChartLine.class, ChartMapper::line);
        Binding.row(types, Chart.Heading.class, ChartMapper::heading);
        Binding.row(types, Account.class, AccountMapper::account);
        Binding.row(types, AccountStore.AssetTotal.class, AccountMapper::total);
        Binding.row(types, TransferHeader.class, TransferMapper::header);
        Binding.row(types, TransferStore.Follower.class, TransferMapper::follower);
        Binding.row(types, TransferStore.Reversed.class, TransferMapper::reversedSum);
        Binding.row(types, Outline.class, EventMapper::outline);
        Binding.row(types, EntryLine.class, EntryMapper::line);
        Binding.row(types, Figure.class, Figure::read);
        Binding.row(types, Event.class, EventMapper::event);
        Binding.row(types, Attempt.class, FailureMapper::attempt);
        Binding.row(types, ActivityStore.Sum.class, ActivityMapper::sum);
        Binding.row(types, Labels.class, LabelMapper::labels);
        Binding.row(types, Template.class, TemplateMapper::template);
        Binding.row(types, Schedule.class, ScheduleMapper::schedule);
        Binding.row(types, ScheduleStore.Due.class, ScheduleMapper::dueOne);
        Binding.row(types, Hold.class, HoldMapper::hold);
        Binding.row(types, Item.class, ItemMapper::item);
        Binding.row(types, BalanceLine.class, ClosingMapper::line);
        Binding.row(types, ClosingStore.Revision.class, ClosingMapper::revision);
        Binding.row(types, Import.class, ImportMapper::run);
        Binding.row(types, Import.RefusedRow.class, ImportMapper::refusedRow);
        Binding.row(types, Webhook.class, WebhookMapper::webhook);
        Binding.row(types, ApiKey.class, KeyMapper::key);
    }
}
