package io.tallyport.mybatis;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.access.Role;
import io.tallyport.application.bank.MatchDoubt;
import io.tallyport.application.boundary.Writes;
import io.tallyport.application.imports.Import;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.AccountStatus;
import io.tallyport.domain.approval.ApprovalStatus;
import io.tallyport.domain.hold.HoldStatus;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.label.Labels;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.schedule.ScheduleStatus;
import io.tallyport.mybatis.support.Columns;
import io.tallyport.mybatis.support.Exchange;
import io.tallyport.mybatis.support.Figure;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.AbstractCollection;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.session.LocalCacheScope;
import org.apache.ibatis.session.SqlSessionFactory;
import org.apache.ibatis.type.JdbcType;
import org.apache.ibatis.type.TypeHandlerRegistry;
import org.mybatis.spring.MyBatisExceptionTranslator;
import org.mybatis.spring.SqlSessionTemplate;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.core.type.filter.RegexPatternTypeFilter;
import org.springframework.util.ClassUtils;

/**
 * Sets up a MyBatis that serves the ledger alone, and shares only the transaction with a host's.
 *
 * <p>Every table is written as <code>${schema}name</code>, since the connection's search path is the host's.
 */
final class Mappers {
    /** Every interface of this module whose name ends in {@code Mapper}. */
    static final List<Class<?>> ALL = scan();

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
    <P> P of(Class<P> port, Class<?> mapper) {
        sessions.getConfiguration().addMapper(mapper);
        ProxyFactory store = new ProxyFactory(
                port, new org.springframework.aop.target.SingletonTargetSource(sessions.getMapper(mapper)));
        store.setOpaque(true);
        return port.cast(store.getProxy(port.getClassLoader()));
    }

    private static List<Class<?>> scan() {
        ClassPathScanningCandidateComponentProvider scanner = new ClassPathScanningCandidateComponentProvider(false) {
            @Override
            protected boolean isCandidateComponent(AnnotatedBeanDefinition found) {
                return found.getMetadata().isInterface();
            }
        };
        ClassLoader classes = Mappers.class.getClassLoader();
        scanner.setResourceLoader(new DefaultResourceLoader(classes));
        scanner.addIncludeFilter(new RegexPatternTypeFilter(Pattern.compile(".*Mapper")));
        return scanner.findCandidateComponents(Mappers.class.getPackageName()).stream()
                .<Class<?>>map(found -> ClassUtils.resolveClassName(requireNonNull(found.getBeanClassName()), classes))
                .toList();
    }

    private static void bind(TypeHandlerRegistry types) {
        Binding.text(types, LedgerId.class, LedgerId::value);
        Binding.text(types, AccountId.class, AccountId::value);
        Binding.text(types, AssetCode.class, AssetCode::value);
        Binding.text(types, IdempotencyKey.class, IdempotencyKey::value);
        Binding.text(types, Metadata.class, metadata -> Json.canonical(metadata.values()));
        for (Class<? extends Coded> type : List.of(
                MatchDoubt.Reason.class,
                AccountStatus.class,
                HoldStatus.class,
                ApprovalStatus.class,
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
                results -> results.getObject(1, OffsetDateTime.class).toInstant());
        Binding.parameter(types, AbstractCollection.class, Columns::array);
        Binding.rowsOf(types, Figure.class);
        ALL.forEach(mapper -> Binding.rowsOf(types, mapper));
    }
}
