package io.tallyport.benchmark;

import io.tallyport.support.Adapter;
import io.tallyport.support.Jar;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The first seconds of a service that has been started again on a ledger that it has no memory of. */
final class AfterAStart {
    private static final int SECONDS = 20;

    private AfterAStart() {}

    static void run(Bench bench) throws IOException {
        try (Field field = Field.start(bench, Adapter.MYBATIS)) {
            Map<Bench.Service, Wallets> ledgers = new HashMap<>();
            for (Bench.Service service : field.services()) {
                ledgers.put(service, service.wallets());
                service.jar().close();
            }
            field.contest("the first " + SECONDS + " s", service -> () -> {
                        try (Jar running = service.jar().start()) {
                            Measure measure = Load.run(
                                    running.port(),
                                    List.of(ledgers.get(service)),
                                    Shape.RANDOM,
                                    Bench.CONNECTIONS,
                                    SECONDS);
                            ledgers.get(service).assertBalancesMatchAnswers();
                            return measure;
                        }
                    })
                    .hold(bench.runs());
        }
    }
}
