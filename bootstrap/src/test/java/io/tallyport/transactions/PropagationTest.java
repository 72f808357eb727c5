package io.tallyport.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.tallyport.application.asset.AssetStore;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.boundary.TransactionSpec;
import io.tallyport.application.imports.Import;
import io.tallyport.application.imports.ImportStore;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.AssetCode;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.transaction.IllegalTransactionStateException;
import org.springframework.transaction.UnexpectedRollbackException;

/** An outer part writes a row and calls an inner part, which writes another. Which rows survive? */
class PropagationTest extends Specification {
    /** One method for each propagation. */
    public static class Declared {
        @Boundary(propagation = Propagation.REQUIRED)
        public void required(Runnable work) {
            work.run();
        }

        @Boundary(propagation = Propagation.REQUIRES_NEW)
        public void requiresNew(Runnable work) {
            work.run();
        }

        @Boundary(propagation = Propagation.NESTED)
        public void nested(Runnable work) {
            work.run();
        }

        @Boundary(propagation = Propagation.SUPPORTS)
        public void supports(Runnable work) {
            work.run();
        }

        @Boundary(propagation = Propagation.NOT_SUPPORTED)
        public void notSupported(Runnable work) {
            work.run();
        }

        @Boundary(propagation = Propagation.MANDATORY)
        public void mandatory(Runnable work) {
            work.run();
        }

        @Boundary(propagation = Propagation.NEVER)
        public void never(Runnable work) {
            work.run();
        }
    }

    static Stream<Arguments> table() throws IOException {
        return documented("## Propagation");
    }

    private Consumer<Runnable> declarative(Propagation propagation) {
        Declared service = withBoundaries(new Declared());
        return switch (propagation) {
            case REQUIRED -> service::required;
            case REQUIRES_NEW -> service::requiresNew;
            case NESTED -> service::nested;
            case SUPPORTS -> service::supports;
            case NOT_SUPPORTED -> service::notSupported;
            case MANDATORY -> service::mandatory;
            case NEVER -> service::never;
        };
    }

    private Consumer<Runnable> programmatic(Propagation propagation) {
        return work -> transactions().run(TransactionSpec.of(propagation), scope -> work.run());
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("table")
    void theseRowsSurvive(
            Propagation propagation,
            String alone,
            String aloneFails,
            String inside,
            String innerFails,
            String outerFails) {
        for (Consumer<Runnable> boundary : List.of(declarative(propagation), programmatic(propagation))) {
            Runnable succeeding = () -> boundary.accept(() -> write("inner"));
            Runnable failing = () -> boundary.accept(() -> {
                write("inner");
                throw new Failure();
            });
            assertThat(survivors(succeeding)).as("alone").isEqualTo(alone);
            assertThat(survivors(failing)).as("alone, failing").isEqualTo(aloneFails);
            assertThat(survivors(() -> outer(succeeding))).as("inside").isEqualTo(inside);
            assertThat(survivors(() -> outer(() -> ignoringFailure(failing))))
                    .as("inner fails, outer goes on")
                    .isEqualTo(innerFails);
            assertThat(survivors(() -> outer(() -> {
                        succeeding.run();
                        throw new Failure();
                    })))
                    .as("outer fails")
                    .isEqualTo(outerFails);
        }
    }

    private void outer(Runnable rest) {
        transactions().run(TransactionSpec.REQUIRED, scope -> {
            write("outer");
            rest.run();
        });
    }

    private static void ignoringFailure(Runnable work) {
        try {
            work.run();
        } catch (Failure expected) {
            // The point is what the transaction makes of it.
        }
    }

    private String survivors(Runnable scenario) {
        node.sql().update("delete from assets where ledger_id = ?", ledger.value());
        Throwable thrown = catchThrowable(() -> ignoringFailure(scenario));
        List<String> rows = committed();
        String survivors = rows.isEmpty() ? "none" : rows.size() == 2 ? "both" : rows.get(0);
        return survivors
                + (thrown == null
                        ? ""
                        : thrown instanceof IllegalTransactionStateException
                                ? ", refused"
                                : thrown instanceof UnexpectedRollbackException ? ", commit throws" : ", " + thrown);
    }

    @Test
    void aSavepointRecoversFromAFailedStatement() {
        AssetStore assets = node.bean(AssetStore.class);
        transactions().run(TransactionSpec.REQUIRED, scope -> {
            assets.insert(ledger, List.of(new Asset(new AssetCode("A"), 0)));
            assertThatThrownBy(() -> programmatic(Propagation.NESTED)
                            .accept(() -> assets.insert(
                                    ledger,
                                    List.of(new Asset(new AssetCode("B"), 0), new Asset(new AssetCode("A"), 0)))))
                    .isInstanceOf(DataIntegrityViolationException.class);
            assets.insert(ledger, List.of(new Asset(new AssetCode("C"), 0)));
        });
        assertThat(committed()).containsExactly("A", "C");
    }

    /** Under JPA, imports are managed entities, so this is where a stale one would show. */
    @Test
    void nothingStaleIsReadAfterARollbackToASavepoint() {
        ImportStore imports = node.bean(ImportStore.class);
        LongFunction<Import> posted = count -> new Import(
                ledger,
                "im_1",
                Import.Kind.TRANSFERS,
                Import.Status.RUNNING,
                9,
                count,
                0,
                0,
                Instant.EPOCH,
                Instant.EPOCH);
        transactions().run(TransactionSpec.REQUIRED, outer -> {
            imports.save(posted.apply(1));
            transactions().run(TransactionSpec.of(Propagation.NESTED), inner -> {
                imports.save(posted.apply(2));
                assertThat(imports.find(ledger, "im_1")).contains(posted.apply(2));
                inner.setRollbackOnly();
            });
            assertThat(imports.find(ledger, "im_1")).contains(posted.apply(1));
        });
        assertThat(node.sql()
                        .queryForObject("select posted from imports where ledger_id = ?", Long.class, ledger.value()))
                .isEqualTo(1);
    }
}
