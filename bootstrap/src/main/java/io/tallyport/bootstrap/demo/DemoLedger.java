package io.tallyport.bootstrap.demo;

import io.tallyport.application.account.AccountService;
import io.tallyport.application.account.ChartService;
import io.tallyport.application.bank.ReconciliationService;
import io.tallyport.application.facade.Ledger;
import io.tallyport.application.hold.HoldService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.ledger.LedgerService;
import io.tallyport.application.order.ItemService;
import io.tallyport.application.order.OrderService;
import io.tallyport.application.report.StatementService;
import io.tallyport.application.transfer.Transfers;
import io.tallyport.bootstrap.startup.Welcome;
import io.tallyport.domain.access.Policy;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.AccountStatus;
import io.tallyport.domain.account.AmendAccount;
import io.tallyport.domain.account.OpenAccount;
import io.tallyport.domain.account.Terms;
import io.tallyport.domain.hold.CaptureHold;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.hold.PlaceHold;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.order.AddItem;
import io.tallyport.domain.order.PlaceOrder;
import io.tallyport.domain.order.Quantity;
import io.tallyport.domain.order.Restock;
import io.tallyport.domain.order.Sku;
import io.tallyport.domain.template.PostTemplate;
import io.tallyport.domain.template.Template;
import io.tallyport.domain.transfer.Instruction;
import io.tallyport.domain.transfer.Memo;
import io.tallyport.domain.transfer.PostTransfer;
import io.tallyport.domain.transfer.Reverse;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.domain.transfer.WorldTransfer;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/** Three months of a small marketplace, in the ledger {@code demo}, through the real use cases. Its people are made up. */
public class DemoLedger implements ApplicationRunner {
    private static final Logger LOG = LoggerFactory.getLogger(DemoLedger.class);
    private static final LedgerId DEMO = new LedgerId("demo");
    private static final int DAYS = 90;
    private static final List<String> CUSTOMERS =
            List.of("amara", "ben", "chen", "dalia", "emil", "farah", "gus", "hana", "ivo", "june", "kofi", "lena");
    private static final List<String> SELLERS = List.of("bakery", "bookshop", "cinema", "florist");
    private static final List<Map.Entry<String, String>> PRICES = List.of(
            Map.entry("sourdough", "6.50"),
            Map.entry("atlas", "42.00"),
            Map.entry("ticket", "14.00"),
            Map.entry("bouquet", "29.90"));
    private static final AccountId FEES = new AccountId("platform:fees");

    private final LedgerService ledgers;
    private final AccountService accounts;
    private final Transfers transfers;
    private final HoldService holds;
    private final ItemService items;
    private final OrderService orders;
    private final Clock clock;
    private final Ledger facade;
    private final DemoBooks books;
    private final Environment environment;

    DemoLedger(
            LedgerService ledgers,
            AccountService accounts,
            Transfers transfers,
            HoldService holds,
            ItemService items,
            OrderService orders,
            Clock clock,
            Ledger facade,
            ChartService chart,
            ReconciliationService reconciliation,
            StatementService statements,
            Environment environment) {
        this.books = new DemoBooks(chart, reconciliation, statements, transfers);
        this.facade = facade;
        this.ledgers = ledgers;
        this.accounts = accounts;
        this.transfers = transfers;
        this.holds = holds;
        this.items = items;
        this.orders = orders;
        this.clock = clock;
        this.environment = environment;
    }

    @Override
    public void run(ApplicationArguments arguments) {
        if (arguments.containsOption("demo")) {
            fill(DEMO);
            LOG.info("The ledger demo is ready. Sign in at {}/ with the admin key", Welcome.address(environment));
        }
    }

    /** Leaves a ledger that already exists as it is. */
    public void fill(LedgerId ledger) {
        try {
            ledgers.create(ledger);
        } catch (Rejection alreadyExists) {
            return;
        }
        LOG.info("Filling the ledger {}", ledger);
        new Story(new Caller(ledger, "demo"), new Random(2026)).tell();
    }

    private final class Story {
        private final Caller caller;
        private final Random random;
        private int keys;

        Story(Caller caller, Random random) {
            this.caller = caller;
            this.random = random;
        }

        void tell() {
            Instant today = clock.instant().truncatedTo(ChronoUnit.DAYS);
            Memo opening = memo("Opening balance", today.minus(Duration.ofDays(DAYS + 1)));
            open(FEES, "USD", "Platform fees");
            CUSTOMERS.forEach(name -> deposit(
                    open(customer(name), "USD", StringUtils.capitalize(name) + "'s wallet"),
                    cents(15_000, 60_000),
                    opening));
            deposit(open(new AccountId("treasury:eur"), "EUR", "Treasury, euros"), Amount.of("25000"), opening);
            deposit(open(new AccountId("treasury:jpy"), "JPY", "Treasury, yen"), Amount.of("1800000"), opening);
            for (int i = 0; i < SELLERS.size(); i++) {
                Sku sku = new Sku(PRICES.get(i).getKey());
                items.add(
                                caller,
                                new AddItem(
                                        sku,
                                        StringUtils.capitalize(sku.value()),
                                        Amount.of(PRICES.get(i).getValue()),
                                        open(seller(i), "USD", StringUtils.capitalize(SELLERS.get(i)))))
                        .orElseThrow();
                items.restock(caller, key(), new Restock(sku, new Quantity(i == 2 ? 12 : 60)))
                        .orElseThrow();
            }
            DemoRules rules = new DemoRules(facade.in(caller.ledger().value()).by(caller.actor()), today);
            rules.begin();
            for (int ago = DAYS; ago > 0; ago--) {
                day(today.minus(Duration.ofDays(ago)), 3 + (DAYS - ago) / 15);
            }
            today();
            yesterday(today.minus(Duration.ofHours(9)));
            open(customer("noor"), "USD", "Noor's wallet");
            rules.finish();
            books.fill(caller, today);
        }

        private void day(Instant start, int busy) {
            DayOfWeek weekday = LocalDate.ofInstant(start, ZoneOffset.UTC).getDayOfWeek();
            int count = busy + random.nextInt(4) + (weekday == DayOfWeek.SATURDAY ? 5 : 0);
            random.longs(count, 8 * 3600, 21 * 3600)
                    .sorted()
                    .mapToObj(start::plusSeconds)
                    .toList()
                    .forEach(this::activity);
            if (weekday == DayOfWeek.FRIDAY) {
                for (int i = 0; i < SELLERS.size(); i++) {
                    Instruction payout = new Instruction.Sweep(seller(i), new AccountId("world:USD"), null);
                    transfers.post(
                            caller,
                            key(),
                            new PostTransfer(
                                    List.of(payout),
                                    List.of(),
                                    memo("Weekly payout", start.plus(Duration.ofHours(22)))));
                }
            }
        }

        private void activity(Instant at) {
            AccountId buyer = anyCustomer();
            int kind = random.nextInt(10);
            if (kind < 2) {
                deposit(buyer, cents(6000, 22_000), memo("Card top-up", at));
            } else if (kind == 2) {
                orders.place(
                        caller,
                        key(),
                        new PlaceOrder(
                                buyer, List.of(anyLine(), anyLine()), random.nextBoolean(), memo("Online order", at)));
            } else {
                int shop = random.nextInt(SELLERS.size());
                Map<String, String> params = Map.of(
                        "buyer",
                        buyer.value().replace("customers:", ""),
                        "shop",
                        SELLERS.get(shop),
                        "amount",
                        cents(400, 7000).toString(),
                        "at",
                        at.toString());
                Outcome<Transfer> outcome = transfers.post(
                        caller, key(), new PostTemplate(new Template.Id(DemoRules.SALE), new Metadata(params)));
                if (outcome instanceof Outcome.Done<Transfer> done && random.nextInt(25) == 0) {
                    transfers.post(
                            caller,
                            key(),
                            new Reverse(
                                    done.result().sequence(), null, Map.of(), memo("Returned", at.plusSeconds(900))));
                }
            }
        }

        /** The purchases that the manual looks for, and a refund that waits for approval. */
        private void yesterday(Instant at) {
            deposit(customer("lena"), Amount.of("100"), memo("Card top-up", at));
            for (String amount : List.of("45.67", "18.07")) {
                Transfer sale = transfers
                        .post(
                                caller,
                                key(),
                                new PostTemplate(
                                        new Template.Id(DemoRules.SALE),
                                        new Metadata(Map.of(
                                                "buyer",
                                                "lena",
                                                "shop",
                                                "bakery",
                                                "amount",
                                                amount,
                                                "at",
                                                at.toString()))))
                        .orElseThrow();
                if (amount.equals("45.67")) {
                    transfers.post(
                            new Caller(caller.ledger(), "Support desk", new Policy("demo", null, null, Map.of(), null)),
                            key(),
                            new Reverse(
                                    sale.sequence(),
                                    null,
                                    Map.of(),
                                    new Memo("The cake was stale", Metadata.NONE, null)));
                }
            }
        }

        private void today() {
            for (int i = 0; i < 5; i++) {
                AccountId guest = customer(CUSTOMERS.get(i));
                deposit(guest, Amount.of("50"), new Memo("Card top-up", Metadata.NONE, null));
                Hold hold = holds.place(
                                caller,
                                key(),
                                new PlaceHold(
                                        guest,
                                        seller(2),
                                        cents(1400, 4200),
                                        clock.instant().plus(Duration.ofDays(7)),
                                        "Seat reservation",
                                        Metadata.NONE))
                        .orElseThrow();
                if (i % 2 == 1) {
                    holds.capture(
                            caller,
                            key(),
                            new CaptureHold(hold.key(), null, true, new Memo("Cinema seats", Metadata.NONE, null)));
                }
            }
            accounts.amend(caller, new AmendAccount(customer("gus"), terms -> terms, AccountStatus.FROZEN));
            transfers.post(
                    caller, key(), PostTransfer.of(customer("gus"), customer("ben"), Amount.of("20"), Memo.NONE));
        }

        private AccountId open(AccountId id, String asset, String name) {
            return accounts.open(
                            caller,
                            new OpenAccount(
                                    id,
                                    new AssetCode(asset),
                                    new Terms(name, BigDecimal.ZERO, null, false, Metadata.NONE)))
                    .orElseThrow()
                    .id();
        }

        private void deposit(AccountId id, Amount amount, Memo memo) {
            transfers
                    .post(caller, key(), new WorldTransfer(WorldTransfer.Direction.DEPOSIT, id, amount, memo))
                    .orElseThrow();
        }

        private IdempotencyKey key() {
            return new IdempotencyKey("demo-" + ++keys);
        }

        private Amount cents(int least, int most) {
            return new Amount(BigDecimal.valueOf(random.nextInt(least, most), 2));
        }

        private AccountId anyCustomer() {
            return customer(CUSTOMERS.get(random.nextInt(CUSTOMERS.size())));
        }

        private PlaceOrder.Wanted anyLine() {
            return new PlaceOrder.Wanted(
                    new Sku(PRICES.get(random.nextInt(PRICES.size())).getKey()), new Quantity(1));
        }
    }

    private static AccountId customer(String name) {
        return new AccountId("customers:" + name);
    }

    private static AccountId seller(int index) {
        return new AccountId("sellers:" + SELLERS.get(index));
    }

    private static Memo memo(String description, Instant at) {
        return new Memo(description, Metadata.NONE, at);
    }
}
