package io.tallyport.jpa.imports;

import io.tallyport.jpa.support.NamedKey;
import java.util.List;
import java.util.Optional;
import org.springframework.data.repository.RepositoryDefinition;

/** Imports. Its queries stand on {@link ImportEntity}. */
@RepositoryDefinition(domainClass = ImportEntity.class, idClass = NamedKey.class)
interface ImportRepository {
    Optional<ImportEntity> findInLedger(String ledger, String id);

    List<ImportEntity> findLatest(String ledger, int rows);

    List<ImportEntity> findRelated(String ledger, String bytes, String cells, String reading, String prefix, int rows);

    List<ImportEntity> findWithoutSource(String ledger, long size, int rows);
}
