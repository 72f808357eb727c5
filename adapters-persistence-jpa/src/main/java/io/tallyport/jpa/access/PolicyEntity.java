package io.tallyport.jpa.access;

import io.tallyport.domain.access.Policy;
import io.tallyport.jpa.support.JsonColumns;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;

@Entity
@Table(name = "policies")
class PolicyEntity {
    @Id
    private String id;

    @JdbcTypeCode(SqlTypes.JSON)
    private String data;

    PolicyEntity() {}

    Policy toPolicy() {
        return Policy.of(JsonColumns.data(data));
    }
}
