package io.tallyport.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.domain.input.Json;
import io.tallyport.domain.money.Asset;
import io.tallyport.support.Api;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Seeded ledgers of values that files, spreadsheets and hledger find hard. */
record Awkward(Random random) {
    static final List<String> ACCOUNTS =
            List.of("007", "1E5", "1.5", "2026-01", "TRUE", "a:", "a::b", "x@y.z", "plain");
    private static final List<String> CODES = List.of("AUTO", "E", "E5", "MAR1", "A.B-C_", "TRUE");
    private static final List<String> ZONES =
            List.of("UTC", "Europe/Berlin", "America/St_Johns", "Africa/Monrovia", "Pacific/Kiritimati");
    private static final List<String> TEXTS = List.of(
            "",
            " ",
            "=1+1",
            "-10% promo",
            "+",
            "@x",
            "'",
            "'=",
            "\"",
            ",",
            ";",
            "\t",
            "|",
            "\n",
            "\r\n",
            "\r",
            "é",
            "山田",
            "😀",
            "\uFEFF",
            "\u00A0",
            "\u0001",
            "00123",
            "1/2",
            "1.50",
            "true",
            "Total",
            "\na,b,1,",
            "; date:1",
            "(x)",
            "Rent");

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    static String asset(int scale) {
        return scale < CODES.size() ? CODES.get(scale) : "S" + scale;
    }

    static String account(String name, int scale) {
        return scale == 3 ? name : "s" + scale + ":" + name;
    }

    static void open(Api api) {
        StringBuilder file = new StringBuilder("id,asset,unlimitedOverdraft\n");
        for (int scale = 0; scale <= Asset.MAX_SCALE; scale++) {
            api.post("/assets", "{'code':'" + asset(scale) + "','scale':" + scale + "}")
                    .is(201);
            for (String name : ACCOUNTS) {
                file.append(account(name, scale))
                        .append(',')
                        .append(asset(scale))
                        .append(",true\n");
            }
        }
        assertThat(api.importFile("accounts", file.toString().getBytes(UTF_8)).text("refused"))
                .isEqualTo("0");
    }

    String zone() {
        return pick(ZONES);
    }

    String text() {
        return Stream.generate(() -> pick(TEXTS)).limit(1 + random.nextInt(3)).collect(Collectors.joining());
    }

    private Map<String, Object> leg() {
        int scale = random.nextBoolean() ? 3 : random.nextInt(Asset.MAX_SCALE + 1);
        int from = random.nextInt(ACCOUNTS.size());
        BigDecimal amount =
                new BigDecimal(new BigInteger(pick(List.of(4, 11, 30, 110)), random).add(BigInteger.ONE), scale);
        return Map.of(
                "from",
                account(ACCOUNTS.get(from), scale),
                "to",
                account(ACCOUNTS.get((from + 1) % ACCOUNTS.size()), scale),
                "amount",
                amount.toPlainString());
    }

    void post(Api api, int count) {
        for (int i = 0; i < count; i++) {
            Map<String, Object> transfer = Json.object(
                    "legs",
                    Stream.generate(this::leg).limit(1 + random.nextInt(4) / 2).toList(),
                    "description",
                    random.nextInt(5) == 0 ? null : text(),
                    "metadata",
                    random.nextBoolean() ? null : Map.of("k" + text(), text()),
                    "effectiveAt",
                    Instant.parse("1900-01-01T00:00:00Z")
                            .plusSeconds(random.nextLong(3_900_000_000L))
                            .plusNanos(1000L * random.nextInt(2) * random.nextInt(999_999)));
            api.send(
                            "POST",
                            "/transfers",
                            Api.JSON.writeValueAsBytes(transfer),
                            "Idempotency-Key",
                            UUID.randomUUID().toString())
                    .is(201);
        }
    }

    /** All that the caller said of each transfer, newest first. */
    static List<JsonNode> said(Api api) {
        return api.all("/transfers?limit=1000").stream()
                .<JsonNode>map(
                        transfer -> ((ObjectNode) transfer).retain("legs", "description", "metadata", "effectiveAt"))
                .toList();
    }
}
