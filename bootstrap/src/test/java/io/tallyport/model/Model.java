package io.tallyport.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The ledger as docs/reference/conventions.md describes it, written the simplest way and sharing no code with the product. Amounts are
 * tenths of a minor unit, so that one decimal too many can be said; time is in seconds.
 */
final class Model {
    static final class Refused extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Refused(String outcome) {
            super(outcome);
        }
    }

    static final class Acct {
        String asset;
        long min;
        long max = Long.MAX_VALUE;
        boolean unlimited;
        String status = "open";
        Long alertBelow;
        List<Cap> limits = List.of();
    }

    /** A limit; -1 is no bound. Its days start at midnight in UTC. */
    record Cap(boolean debits, boolean daily, long amount, int count) {}

    /** What a hold has reserved at one time, and still counts for. */
    static final class Tranche {
        final long at;
        long amount;

        Tranche(long at, long amount) {
            this.at = at;
            this.amount = amount;
        }
    }

    static final class Reservation {
        final List<Tranche> tranches = new ArrayList<>();
        long total;
        String from;
        String to;
        long left;
        long expires;
        String status = "open";
    }

    record Move(String from, String to, long amount, boolean reserved) {}

    record Posted(List<Move> moves, long[] reversed, long recorded, long effective, boolean reversal) {}

    record Offer(long price, String seller) {}

    final Map<String, Acct> accounts = new TreeMap<>();
    final Map<String, Offer> items = new TreeMap<>();
    final List<Posted> transfers = new ArrayList<>();
    final List<Reservation> holds = new ArrayList<>();
    /** The legs of the command in hand. Balances count them, and a refusal drops them. */
    final List<Move> draft = new ArrayList<>();

    long now = 1000;
    long closedThrough = -1;

    /** No limit applies while a reversal is in hand. */
    private boolean reversing;

    private final ModelLimits limits = new ModelLimits(this);

    static void refuseIf(boolean condition, String code) {
        if (condition) {
            throw new Refused("422 " + code);
        }
    }

    void open(String id, String asset, boolean unlimited) {
        Acct account = new Acct();
        account.asset = asset;
        account.unlimited = unlimited;
        accounts.put(id, account);
    }

    Acct account(String id) {
        refuseIf(!accounts.containsKey(id), "account_not_found");
        return accounts.get(id);
    }

    /** The account's entries among the transfers that match. */
    LongStream entries(String id, Predicate<Posted> which) {
        return amounts(id, transfers.stream().filter(which).flatMap(posted -> posted.moves().stream()));
    }

    private static LongStream amounts(String id, Stream<Move> moves) {
        return moves.filter(move -> move.from().equals(id) || move.to().equals(id))
                .mapToLong(move -> move.to().equals(id) ? move.amount() : -move.amount());
    }

    long balance(String id) {
        return entries(id, posted -> true).sum() + amounts(id, draft.stream()).sum();
    }

    String status(Reservation hold) {
        return hold.status.equals("open") && now >= hold.expires ? "expired" : hold.status;
    }

    Stream<Reservation> openHolds() {
        return holds.stream().filter(hold -> status(hold).equals("open"));
    }

    long held(String id) {
        return openHolds()
                .filter(hold -> hold.from.equals(id))
                .mapToLong(hold -> hold.left)
                .sum();
    }

    long spare(String id) {
        return Math.max(0, balance(id) - held(id) - account(id).min);
    }

    void route(String from, String to, long amount) {
        refuseIf(!account(from).asset.equals(account(to).asset), "asset_mismatch");
        refuseIf(amount % 10 != 0, "too_many_decimals");
        for (String id : List.of(from, to)) {
            refuseIf(!account(id).status.equals("open"), "account_" + account(id).status);
        }
    }

    void debit(String from, long amount) {
        refuseIf(!account(from).unlimited && amount > spare(from), "insufficient_funds");
    }

    void credit(String from, String to, long amount, boolean reserved) {
        refuseIf(balance(to) + amount > account(to).max, "balance_limit_exceeded");
        draft.add(new Move(from, to, amount, reserved));
        if (!reversing) {
            if (!reserved) {
                limits.check(from, true, ModelLimits.flow(from, true, draft), ModelLimits.flow(from, true, draft));
            }
            limits.check(to, false, ModelLimits.flow(to, false, draft), ModelLimits.flow(to, false, draft));
        }
    }

    /** The fee is so many thousandths, rounded half up, plus 0.30. */
    static long fee(long amount, int thousandths) {
        return (amount / 10 * thousandths + 500) / 1000 * 10 + 300;
    }

    /** The fee's account is paid first, and each source in turn pays what it can. */
    void pay(List<String> sources, long amount, String fees, int thousandths, String to) {
        List.of(fees, to).forEach(target -> route(sources.get(0), target, amount));
        sources.forEach(source -> route(source, fees, 0));
        long fee = fee(amount, thousandths);
        refuseIf(fee > amount, "split_mismatch");
        refuseIf(sources.stream().mapToLong(this::spare).sum() < amount, "insufficient_funds");
        long[] owed = {fee, amount - fee};
        for (int share = 0; share < 2; share++) {
            for (String source : sources) {
                long part = Math.min(owed[share], spare(source));
                if (part > 0) {
                    move(source, share == 0 ? fees : to, part);
                    owed[share] -= part;
                }
            }
        }
    }

    void adjust(Reservation hold, long total) {
        refuseIf(!status(hold).equals("open"), "hold_not_open");
        refuseIf(total % 10 != 0, "too_many_decimals");
        long rise = total - hold.total;
        refuseIf(hold.left + rise < 0, "exceeds_hold");
        if (rise > 0) {
            route(hold.from, hold.to, 0);
            debit(hold.from, rise);
            limits.check(hold.from, true, total, rise);
            hold.tranches.add(new Tranche(now, rise));
        }
        long cut = -rise;
        for (int i = hold.tranches.size() - 1; cut > 0; i--) {
            long part = Math.min(cut, hold.tranches.get(i).amount);
            hold.tranches.get(i).amount -= part;
            cut -= part;
        }
        hold.total = total;
        hold.left += rise;
        hold.status = hold.left == 0 ? "captured" : "open";
    }

    void move(String from, String to, long amount) {
        route(from, to, amount);
        debit(from, amount);
        credit(from, to, amount, false);
    }

    void sweep(String from, String to, long limit) {
        route(from, to, limit);
        if (spare(from) > 0) {
            move(from, to, Math.min(limit, spare(from)));
        }
    }

    void split(String from, long amount, List<String> targets, int[] weights) {
        targets.forEach(to -> route(from, to, amount));
        long[] shares = divide(amount, IntStream.of(weights).asLongStream().toArray());
        IntStream.range(0, shares.length)
                .filter(i -> shares[i] > 0)
                .forEach(i -> move(from, targets.get(i), shares[i]));
    }

    /** Hands out the minor units that are left one at a time, each to the largest remainder. */
    static long[] divide(long amount, long[] weights) {
        long total = LongStream.of(weights).sum();
        long[] shares = LongStream.of(weights)
                .map(weight -> amount / 10 * weight / total * 10)
                .toArray();
        long[] remainders = LongStream.of(weights)
                .map(weight -> amount / 10 * weight % total)
                .toArray();
        while (LongStream.of(shares).sum() < amount) {
            int best = IntStream.range(0, shares.length)
                    .reduce((a, b) -> remainders[b] > remainders[a] ? b : a)
                    .orElseThrow();
            shares[best] += 10;
            remainders[best] = -1;
        }
        return shares;
    }

    Posted commit(long effective, boolean reversal) {
        refuseIf(draft.isEmpty(), "insufficient_funds");
        transfers.add(new Posted(List.copyOf(draft), new long[draft.size()], now, effective, reversal));
        draft.clear();
        return transfers.get(transfers.size() - 1);
    }

    /** A leg of -1 means all that remains, and of -2 the amount from every leg in proportion. */
    Posted reverse(Posted original, int leg, long amount) {
        refuseIf(original.reversal(), "not_reversible");
        List<Move> moves = original.moves();
        long[] left = IntStream.range(0, moves.size())
                .mapToLong(i -> moves.get(i).amount() - original.reversed()[i])
                .toArray();
        ProRata flow = new ProRata(moves, left);
        if (leg == -2) {
            refuseIf(LongStream.of(left).sum() == 0, "exceeds_original");
            refuseIf(
                    moves.stream()
                                    .map(move -> account(move.from()).asset)
                                    .distinct()
                                    .count()
                            > 1,
                    "asset_mismatch");
            refuseIf(flow.hasCircle(), "ambiguous_reversal");
            refuseIf(amount % 10 != 0, "too_many_decimals");
            refuseIf(amount > LongStream.of(flow.own()).sum(), "exceeds_original");
        }
        long[] parts = IntStream.range(0, left.length)
                .mapToLong(i -> leg == -2 ? flow.part(i, amount) : leg < 0 ? left[i] : leg == i ? amount : 0)
                .toArray();
        reversing = true;
        try {
            for (int i : flow.lastFirst(leg == -2)) {
                if (parts[i] > 0) {
                    refuseIf(parts[i] % 10 != 0, "too_many_decimals");
                    refuseIf(parts[i] > left[i], "exceeds_original");
                    move(moves.get(i).to(), moves.get(i).from(), parts[i]);
                }
            }
        } finally {
            reversing = false;
        }
        refuseIf(draft.isEmpty(), "exceeds_original");
        Arrays.setAll(original.reversed(), i -> original.reversed()[i] + parts[i]);
        return commit(now, true);
    }

    void hold(String from, String to, long amount, long expires) {
        route(from, to, amount);
        debit(from, amount);
        limits.check(from, true, amount, amount);
        Reservation hold = new Reservation();
        hold.total = amount;
        hold.tranches.add(new Tranche(now, amount));
        hold.from = from;
        hold.to = to;
        hold.left = amount;
        hold.expires = expires;
        holds.add(hold);
    }

    Posted capture(Reservation hold, long amount, boolean last) {
        refuseIf(!status(hold).equals("open"), "hold_not_open");
        refuseIf(amount % 10 != 0, "too_many_decimals");
        refuseIf(amount > hold.left, "exceeds_hold");
        route(hold.from, hold.to, 0);
        credit(hold.from, hold.to, amount, true);
        hold.left -= amount;
        hold.status = last || hold.left == 0 ? "captured" : "open";
        return commit(now, false);
    }

    void release(Reservation hold) {
        refuseIf(!status(hold).equals("open"), "hold_not_open");
        hold.status = "released";
    }

    void amend(String id, long min, long max, String status) {
        Acct account = accounts.get(id);
        if (account.min != min || account.max != max || !account.status.equals(status)) {
            refuseIf(account.status.equals("closed"), "account_closed");
            refuseIf(
                    status.equals("closed")
                            && (balance(id) != 0
                                    || openHolds().anyMatch(hold -> hold.from.equals(id) || hold.to.equals(id))),
                    "account_not_empty");
            account.min = min;
            account.max = max;
            account.status = status;
        }
    }

    void rule(String id, List<Cap> limits, Long alertBelow) {
        Acct account = accounts.get(id);
        if (!account.limits.equals(limits) || !Objects.equals(account.alertBelow, alertBelow)) {
            refuseIf(account.status.equals("closed"), "account_closed");
            account.limits = limits;
            account.alertBelow = alertBelow;
        }
    }

    /** The accounts whose available balance is not below their alert. */
    List<String> aboveAlert() {
        return accounts.keySet().stream()
                .filter(id -> accounts.get(id).alertBelow != null && !isBelowAlert(id))
                .toList();
    }

    boolean isBelowAlert(String id) {
        return balance(id) - held(id) < accounts.get(id).alertBelow;
    }

    void offer(String sku, Offer offer) {
        if (items.put(sku, offer) == null) {
            open("world:item:" + sku, sku, true);
            open("world:stock:" + sku, sku, false);
            open("world:sold:" + sku, sku, false);
        }
    }

    /** Returns the code of each line, empty for one that was bought. */
    List<String> order(String buyer, List<String> skus, int quantity, boolean partial) {
        account(buyer);
        List<String> codes = new ArrayList<>();
        for (String sku : skus) {
            int before = draft.size();
            try {
                refuseIf(!items.containsKey(sku), "item_not_found");
                refuseIf(balance("world:stock:" + sku) < quantity * 10L, "out_of_stock");
                move(buyer, items.get(sku).seller(), items.get(sku).price() * quantity);
                move("world:stock:" + sku, "world:sold:" + sku, quantity * 10L);
                codes.add("");
            } catch (Refused refused) {
                draft.subList(before, draft.size()).clear();
                codes.add(refused.getMessage().substring(4));
                refuseIf(!partial, codes.get(codes.size() - 1));
            }
        }
        refuseIf(draft.isEmpty(), codes.get(0));
        commit(now, false);
        return codes;
    }

    /** As the API writes it. */
    String text(String account, long tenths) {
        Acct known = accounts.get(account);
        int scale = known == null || known.asset.equals("USD") ? 2 : 0;
        return (tenths % 10 == 0 ? BigDecimal.valueOf(tenths / 10, scale) : BigDecimal.valueOf(tenths, scale + 1))
                .toPlainString();
    }
}
