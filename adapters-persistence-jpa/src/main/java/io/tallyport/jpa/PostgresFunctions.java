package io.tallyport.jpa;

import org.hibernate.SessionFactory;
import org.hibernate.boot.model.FunctionContributions;
import org.hibernate.boot.model.FunctionContributor;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.query.sqm.function.SqmFunctionRegistry;
import org.hibernate.service.ServiceRegistry;
import org.hibernate.type.BasicArrayType;
import org.hibernate.type.BasicType;
import org.hibernate.type.StandardBasicTypes;
import org.hibernate.type.descriptor.java.ArrayJavaType;
import org.hibernate.type.descriptor.jdbc.ArrayJdbcType;
import org.hibernate.type.spi.TypeConfiguration;

/** The PostgreSQL operators that the queries need and JPQL lacks. */
public final class PostgresFunctions implements FunctionContributor {
    private final String schemaName;

    /** For tables in the connection's schema. */
    public PostgresFunctions() {
        this("");
    }

    PostgresFunctions(String schema) {
        schemaName = schema.isEmpty() ? "current_schema()" : "'" + schema + "'";
    }

    /** Spring Boot has no setting for a contributor, and a service file would give these to a host's Hibernate too. */
    void addTo(SessionFactory factory) {
        SessionFactoryImplementor built = factory.unwrap(SessionFactoryImplementor.class);
        contributeFunctions(new FunctionContributions() {
            @Override
            public SqmFunctionRegistry getFunctionRegistry() {
                return built.getQueryEngine().getSqmFunctionRegistry();
            }

            @Override
            public TypeConfiguration getTypeConfiguration() {
                return built.getTypeConfiguration();
            }

            @Override
            public ServiceRegistry getServiceRegistry() {
                return built.getServiceRegistry();
            }
        });
    }

    @Override
    public void contributeFunctions(FunctionContributions contributions) {
        BasicType<Boolean> truth =
                contributions.getTypeConfiguration().getBasicTypeRegistry().resolve(StandardBasicTypes.BOOLEAN);
        // Unlike IN, one statement for any number of values.
        contributions.getFunctionRegistry().registerPattern("is_among", "(?1 = any(?2))", truth);
        // Unlike IN, it runs the subquery first, however many rows the planner expects of it.
        contributions.getFunctionRegistry().registerPattern("is_among_rows", "(?1 = any(array?2))", truth);
        contributions
                .getFunctionRegistry()
                .registerPattern(
                        "sequence_of",
                        "cast(split_part(?1, '_', 2) as bigint)",
                        contributions
                                .getTypeConfiguration()
                                .getBasicTypeRegistry()
                                .resolve(StandardBasicTypes.LONG));
        contributions.getFunctionRegistry().registerPattern("json_includes", "(?1 @> cast(?2 as jsonb))", truth);
        contributions.getFunctionRegistry().registerPattern("matches_all", "(?1 ~ all(?2))", truth);
        // As the index accounts_by_name spells it.
        contributions
                .getFunctionRegistry()
                .registerPattern(
                        "has_words",
                        "(to_tsvector('simple', translate(?1, '.@/-_:', '      ')) @@ to_tsquery('simple', ?2))",
                        truth);
        // As the index entries_backdated_by_record spells it.
        contributions.getFunctionRegistry().registerPattern("is_later", "(?1 - ?2 > interval '0')", truth);
        contributions.getFunctionRegistry().registerPattern("text_matches", "(?1 ~ ?2)", truth);
        contributions
                .getFunctionRegistry()
                .registerPattern(
                        "advisory_lock",
                        "(pg_advisory_xact_lock(hashtextextended(" + schemaName + " || ?1, 0)) is not null)",
                        truth);
        // These two read a value's header, and not the value.
        contributions
                .getFunctionRegistry()
                .registerPattern("is_compressed", "(pg_column_compression(?1) is not null)", truth);
        contributions
                .getFunctionRegistry()
                .registerPattern(
                        "stored_size",
                        "cast(coalesce(pg_column_size(?1), 0) as bigint)",
                        contributions
                                .getTypeConfiguration()
                                .getBasicTypeRegistry()
                                .resolve(StandardBasicTypes.LONG));
        // Gives a parameter the type that unnest() must know when the query is parsed.
        BasicType<String> text =
                contributions.getTypeConfiguration().getBasicTypeRegistry().resolve(StandardBasicTypes.STRING);
        contributions
                .getFunctionRegistry()
                .registerPattern(
                        "text_array",
                        "cast(?1 as text[])",
                        new BasicArrayType<>(text, new ArrayJdbcType(text.getJdbcType()), new ArrayJavaType<>(text)));
        // A row for each element, several arrays side by side, which Hibernate's own unnest() cannot do.
        contributions.getFunctionRegistry().registerPattern("each_text", "unnest(cast(?1 as text[]))", text);
        // Hibernate's own cast would round to two decimals.
        contributions
                .getFunctionRegistry()
                .registerPattern(
                        "as_decimal",
                        "cast(?1 as numeric)",
                        contributions
                                .getTypeConfiguration()
                                .getBasicTypeRegistry()
                                .resolve(StandardBasicTypes.BIG_DECIMAL));
        contributions.getFunctionRegistry().registerPattern("json_text", "(?1 ->> ?2)", text);
        contributions.getFunctionRegistry().registerPattern("json_child_text", "(?1 -> ?2 ->> ?3)", text);
        // The expression of the index events_by_record.
        contributions
                .getFunctionRegistry()
                .registerPattern(
                        "record_id", "(coalesce(?1 ->> 'id', ?1 ->> 'sku', ?1 ->> 'code') collate \"C\")", text);
    }
}
