package io.tallyport.bootstrap.demo;

import io.tallyport.application.account.ChartService;
import io.tallyport.application.bank.BankFile;
import io.tallyport.application.bank.Mirror;
import io.tallyport.application.bank.ReconciliationService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.Scan;
import io.tallyport.application.report.Basis;
import io.tallyport.application.report.StatementReader;
import io.tallyport.application.report.StatementService;
import io.tallyport.application.transfer.Transfers;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.AccountType;
import io.tallyport.domain.account.ChartLine;
import io.tallyport.domain.account.DefineChartLine;
import io.tallyport.domain.account.Rules;
import io.tallyport.domain.account.Terms;
import io.tallyport.domain.bank.Booking;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.transfer.Memo;
import io.tallyport.domain.transfer.PostTransfer;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** The demo's chart of accounts, and a statement from its bank that leaves a few things to resolve. */
record DemoBooks(
        ChartService chart, ReconciliationService reconciliation, StatementService statements, Transfers transfers) {
    private static final AccountId BANK = new AccountId("world:USD");
    private static final int DAYS = 21;

    private record Statement(Part part, List<Booking> lines) implements BankFile {
        @Override
        public String format() {
            return "camt053";
        }

        @Override
        public ZoneId zone() {
            return ZoneOffset.UTC;
        }

        @Override
        public List<Part> statements() {
            return List.of(part);
        }

        @Override
        public void read(int statement, int size, Consumer<List<Booking>> steps) {
            Scan.inSteps(lines, size, steps);
        }
    }

    void fill(Caller caller, Instant today) {
        line(caller, "world:USD", AccountType.ASSET, "Operating account at the bank");
        line(caller, "customers:", AccountType.LIABILITY, "Customers' wallets");
        line(caller, "credits:", AccountType.LIABILITY, "Promotional credit");
        line(caller, "sellers:", AccountType.LIABILITY, "Owed to sellers");
        line(caller, "treasury:", AccountType.EQUITY, "Own funds");
        line(caller, "platform:", AccountType.INCOME, "Commission");
        chart.define(
                        caller,
                        new DefineChartLine(
                                new ChartLine.Prefix("costs:"),
                                AccountType.EXPENSE,
                                "Running costs",
                                new DefineChartLine.Opening(
                                        new AssetCode("USD"),
                                        new Terms(null, BigDecimal.ZERO, null, true, Metadata.NONE),
                                        Rules.NONE)))
                .orElseThrow();
        for (int ago = 80; ago > 0; ago -= 30) {
            transfers
                    .post(
                            caller,
                            new IdempotencyKey("demo-hosting-" + ago),
                            PostTransfer.of(
                                    new AccountId("costs:hosting"),
                                    BANK,
                                    Amount.of("49"),
                                    new Memo("Hosting", Metadata.NONE, today.minus(Duration.ofDays(ago)))))
                    .orElseThrow();
        }
        reconciliation.add(caller, BANK, statement(caller.ledger(), today));
        reconciliation.catchUp(new Mirror(caller.ledger(), BANK));
    }

    private void line(Caller caller, String prefix, AccountType type, String name) {
        chart.define(caller, new DefineChartLine(new ChartLine.Prefix(prefix), type, name, null))
                .orElseThrow();
    }

    /** What the ledger has, but for a fee and interest that it lacks, two payouts that went as one, and a top-up that never arrived. */
    private Statement statement(LedgerId ledger, Instant today) {
        Instant start = today.minus(Duration.ofDays(DAYS));
        List<Booking> lines = new ArrayList<>();
        Money closing = statements.statement(ledger, BANK, start, today, Basis.EFFECTIVE, new StatementReader() {
            @Override
            public void begin(Money opening) {}

            @Override
            public void line(Line line) {
                boolean in = !line.stored().entry().amount().isPositive();
                lines.add(new Booking(
                        LocalDate.ofInstant(line.stored().effectiveAt(), ZoneOffset.UTC),
                        line.stored().entry().amount().value().negate(),
                        in ? line.transfer() : "",
                        String.valueOf(line.description()).toUpperCase(Locale.ROOT),
                        ""));
            }
        });
        BigDecimal opening = closing.value().negate().subtract(sum(lines));
        List<Booking> payouts = lines.stream()
                .filter(line -> line.text().contains("PAYOUT"))
                .limit(2)
                .toList();
        lines.removeAll(payouts);
        lines.remove(lines.stream()
                .filter(line -> line.amount().signum() > 0)
                .skip(3)
                .findFirst()
                .orElseThrow());
        LocalDate first = LocalDate.ofInstant(start, ZoneOffset.UTC);
        LocalDate last = first.plusDays(DAYS - 1);
        lines.add(new Booking(payouts.get(0).date(), sum(payouts), "", "BULK PAYMENT, 2 ITEMS", ""));
        lines.add(new Booking(last, new BigDecimal("-15.00"), "", "ACCOUNT FEE", ""));
        lines.add(new Booking(last, new BigDecimal("1.87"), "", "INTEREST", ""));
        return new Statement(
                new BankFile.Part(
                        "DEMO 0001", first, first, last, opening, opening.add(sum(lines)), lines.size(), "demo"),
                lines);
    }

    private static BigDecimal sum(List<Booking> lines) {
        return lines.stream().map(Booking::amount).reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
