package io.tallyport.jpa.imports;

import java.util.List;
import org.springframework.data.repository.RepositoryDefinition;

/** The rows that imports refused. Its queries stand on {@link ImportRefusalEntity}. */
@RepositoryDefinition(domainClass = ImportRefusalEntity.class, idClass = ImportRefusalEntity.Pk.class)
interface ImportRefusalRepository {
    List<ImportRefusalEntity> findAfter(String ledger, String id, long after, int rows);
}
