package io.tallyport.files.bank;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.domain.input.Rejection;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded damage to bank files. Each is read or rejected, nothing hangs, and no line is lost without a word. */
@Timeout(600)
@Tag("slow")
class BankFuzzTest {
    private static final long SEED = Long.getLong("tallyport.test.seed", 1);
    private static final int ROUNDS = Integer.getInteger("tallyport.test.rounds", 500);
    private static final List<String> SPLICES = List.of(
            "",
            "0",
            "9",
            "-",
            ",",
            ".",
            " ",
            "\n",
            "\r",
            ":",
            ":61:",
            ":62F:",
            ":20:",
            "@@",
            "{4:",
            "?2",
            "C",
            "RD",
            "<",
            ">",
            "</",
            "<!",
            "<?",
            "<![CDATA[",
            "&",
            "&#0;",
            "&#xD800;",
            "&#999999;",
            "<STMTTRN>",
            "</STMTRS>",
            "<Ntry>",
            "<Stmt>",
            "\"",
            ";",
            "\u0000",
            "\uFEFF",
            "٣",
            "😀",
            "9".repeat(50),
            "DR",
            "Total",
            "/",
            "88,",
            "16,",
            "^",
            "!",
            ":34F:",
            ":90C:",
            "Pending");

    private final Random random = new Random(SEED);

    @TempDir
    private Path folder;

    static Stream<String> files() {
        return Stream.of(
                Samples.MT940,
                Samples.OFX,
                Samples.CAMT,
                Samples.CSV,
                Samples.MT942,
                Samples.BAI2,
                Samples.QIF,
                Samples.STRIPE,
                Samples.PAYPAL,
                Samples.CAMT.replace("Stmt>", "Rpt>"),
                Samples.OFX
                        .replace("<CHECKNUM>", "<CORRECTACTION>REPLACE<CORRECTFITID>")
                        .replace("<BANKTRANLIST>", "<BANKTRANLIST><DTSTART>20260101<DTEND>20260103"));
    }

    @ParameterizedTest(name = "file {index}")
    @MethodSource("files")
    void damageIsReadOrRejected(String file) {
        int rejected = 0;
        for (int round = 0; round < ROUNDS; round++) {
            StringBuilder damaged = new StringBuilder(file);
            for (int hits = 1 + random.nextInt(3); hits > 0; hits--) {
                int at = random.nextInt(damaged.length() + 1);
                damaged.replace(
                        at,
                        Math.min(damaged.length(), at + random.nextInt(3)),
                        SPLICES.get(random.nextInt(SPLICES.size())));
            }
            try {
                List<String> read = Samples.read(folder, damaged.toString());
                if (read.get(0).equals("100.00 287.50 true")) {
                    assertThat(read).as("seed %d: %s", SEED, damaged).hasSize(3);
                }
            } catch (Rejection expected) {
                rejected++;
            } catch (RuntimeException e) {
                throw new AssertionError("seed " + SEED + ": " + damaged, e);
            }
        }
        assertThat(rejected).isBetween(1, ROUNDS - 1);
    }

    @Test
    void aFileThatIsCutAnywhereIsRefusedOrWhole() {
        for (String file : List.of(Samples.MT940, Samples.OFX, Samples.CAMT, Samples.BAI2)) {
            List<String> whole = Samples.read(folder, file);
            for (int length = 0; length < file.length(); length++) {
                try {
                    List<String> read = Samples.read(folder, file.substring(0, length), "dryRun=false");
                    assertThat(read).as(file.substring(0, length)).isEqualTo(whole);
                } catch (Rejection refused) {
                    assertThat(refused.reason()).isEqualTo(Rejection.Reason.INVALID_REQUEST);
                }
            }
        }
    }

    @Test
    void aDamagedZipIsWholeOrRejected() {
        byte[] zip = Samples.zip("a.sta", Samples.MT940, "b.bai", Samples.BAI2.replace("555", "10020030/555"));
        List<String> whole = Samples.read(folder, zip);
        for (int round = 0; round < ROUNDS; round++) {
            byte[] damaged = zip.clone();
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
            try {
                assertThat(Samples.read(folder, damaged))
                        .as("seed %d, round %d", SEED, round)
                        .containsExactlyInAnyOrderElementsOf(whole);
            } catch (Rejection refused) {
                assertThat(refused.getMessage()).isNotBlank();
            }
        }
    }
}
