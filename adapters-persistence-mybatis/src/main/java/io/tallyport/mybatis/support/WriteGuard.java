package io.tallyport.mybatis.support;

import io.tallyport.application.boundary.Writes;
import java.sql.SQLException;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.SqlCommandType;
import org.apache.ibatis.transaction.Transaction;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Refuses to write or lock outside a transaction. It asks the connection, so no wiring can leave it out. */
final class WriteGuard {
    private WriteGuard() {}

    static void check(MappedStatement statement, Transaction transaction) throws SQLException {
        if ((statement.getSqlCommandType() != SqlCommandType.SELECT || statement.isDirtySelect())
                && (!TransactionSynchronizationManager.isActualTransactionActive()
                        || transaction.getConnection().getAutoCommit())) {
            throw new IllegalStateException(Writes.NEEDS_A_TRANSACTION);
        }
    }
}
