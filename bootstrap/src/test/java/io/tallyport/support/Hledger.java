package io.tallyport.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** What hledger makes of a ledger's export, beside what the ledger says of itself. */
public final class Hledger {
    private Hledger() {}

    public static void assertAgreesOnEveryBalance(Api api, String zone, Path folder) throws IOException {
        Path journal = Files.writeString(
                folder.resolve("ledger.journal"),
                api.get("/export?format=hledger&zone=" + zone).is(200).body());
        String report = Programs.run(
                Map.of("LC_ALL", "C.UTF-8"),
                Programs.require("hledger"),
                "-f",
                journal.toString(),
                "--strict",
                "balance",
                "--flat",
                "--no-total",
                "-O",
                "csv");

        assertThat(report.replace("\"", "").replace(" auto", " AUTO").lines().skip(1))
                .as("balances in zone %s", zone)
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(api.get("/trial-balance")
                        .json()
                        .get("accounts")
                        .valueStream()
                        .filter(line -> new BigDecimal(line.get("balance").asString()).signum() != 0)
                        .map(line -> line.get("account").asString() + ","
                                + line.get("balance").asString() + " "
                                + line.get("asset").asString())
                        .toList());
    }
}
