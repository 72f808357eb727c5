package io.tallyport.jpa;

import org.hibernate.type.BasicType;
import org.hibernate.boot.model.FunctionContributions;
import org.hibernate.boot.model.FunctionContributor;
import org.hibernate.type.StandardBasicTypes;
/** The two PostgreSQL operators that the queries need and JPQL lacks. Hibernate finds this as a service. */
public final class PostgresFunctions implements FunctionContributor {
    @Override
    public void contributeFunctions(FunctionContributions contributions) {
        BasicType<Boolean> truth = contributions.getTypeConfiguration().getBasicTypeRegistry().resolve(StandardBasicTypes.BOOLEAN);
        // Unlike IN, one statement for any number of values.
        contributions.getFunctionRegistry().registerPattern("is_among", "(?1 = any(?2))", truth);
        contributions.getFunctionRegistry().registerPattern("json_includes", "(?1 @> cast(?2 as jsonb))", truth);
    }
}
