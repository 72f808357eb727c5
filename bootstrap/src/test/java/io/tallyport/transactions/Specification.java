package io.tallyport.transactions;

import io.tallyport.application.boundary.Transactions;
import io.tallyport.support.OnBothAdapters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;
import org.springframework.aop.Advisor;
import org.springframework.aop.framework.ProxyFactory;

/** A place to write rows, through the adapter's own stores, and to see which of them were committed. */
abstract class Specification extends OnBothAdapters {
    /** What the work under test throws. */
    static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    Transactions transactions() {
        return node.bean(Transactions.class);
    }

    /** Plain JDBC, which unlike a storage port also works with no transaction. */
    void write(String name) {
        node.joinedSql().update("insert into assets (ledger_id, code, scale) values (?, ?, 0)", ledger.value(), name);
    }

    List<String> committed() {
        return node.sql()
                .queryForList(
                        "select code from assets where ledger_id = ? order by code", String.class, ledger.value());
    }

    /** Wraps an object in the very advisor that the service's own use cases get. */
    @SuppressWarnings("unchecked")
    <T> T withBoundaries(T target) {
        ProxyFactory proxy = new ProxyFactory(target);
        proxy.setProxyTargetClass(true);
        proxy.addAdvisor(node.context().getBean("tallyportBoundaryAdvisor", Advisor.class));
        return (T) proxy.getProxy();
    }

    /** The rows of the table in docs/internals/transactions.md that follows a heading, so that the page cannot go stale. */
    static Stream<Arguments> documented(String heading) throws IOException {
        return Files.readAllLines(Path.of("../docs/internals/transactions.md")).stream()
                .dropWhile(line -> !line.equals(heading))
                .dropWhile(line -> !line.startsWith("|"))
                .takeWhile(line -> line.startsWith("|"))
                .skip(2)
                .map(line -> Arguments.of(
                        (Object[]) line.replace("`", "").substring(1).strip().split("\\s*\\|\\s*")));
    }
}
