package io.tallyport.mybatis;

import io.tallyport.application.boundary.Writes;
import org.apache.ibatis.executor.Executor;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.SqlCommandType;
import org.apache.ibatis.plugin.Interceptor;
import org.apache.ibatis.plugin.Intercepts;
import org.apache.ibatis.plugin.Invocation;
import org.apache.ibatis.plugin.Signature;
import org.apache.ibatis.session.ResultHandler;
import org.apache.ibatis.session.RowBounds;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Refuses to write or lock outside a transaction. It asks the connection, so no wiring can leave it out. */
@Intercepts({
    @Signature(
            type = Executor.class,
            method = "update",
            args = {MappedStatement.class, Object.class}),
    @Signature(
            type = Executor.class,
            method = "query",
            args = {MappedStatement.class, Object.class, RowBounds.class, ResultHandler.class})
})
final class WriteGuard implements Interceptor {
    @Override
    public Object intercept(Invocation call) throws Throwable {
        MappedStatement statement = (MappedStatement) call.getArgs()[0];
        if (statement.getSqlCommandType() != SqlCommandType.SELECT || statement.isDirtySelect()) {
            if (!TransactionSynchronizationManager.isActualTransactionActive()
                    || ((Executor) call.getTarget())
                            .getTransaction()
                            .getConnection()
                            .getAutoCommit()) {
                throw new IllegalStateException(Writes.NEEDS_A_TRANSACTION);
            }
        }
        return call.proceed();
    }
}
