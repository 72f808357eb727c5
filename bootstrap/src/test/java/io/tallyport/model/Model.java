package io.tallyport.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The ledger as docs/api.md describes it, written the simplest way and sharing no code with the product. Amounts are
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
    }

    static final class Reservation {
        String from;
        String to;
        long left;
        long expires;
        String status = "open";
    }

    record Move(String from, String to, long amount) {}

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

    void credit(String from, String to, long amount) {
        refuseIf(balance(to) + amount > account(to).max, "balance_limit_exceeded");
        draft.add(new Move(from, to, amount));
    }

    void move(String from, String to, long amount) {
        route(from, to, amount);
        debit(from, amount);
        credit(from, to, amount);
    }

    void sweep(String from, String to, long limit) {
        route(from, to, limit);
        if (spare(from) > 0) {
            move(from, to, Math.min(limit, spare(from)));
        }
    }

    /** Hands out the minor units that are left one at a time, each to the largest remainder. */
    void split(String from, long amount, List<String> targets, int[] weights) {
        targets.forEach(to -> route(from, to, amount));
        long total = IntStream.of(weights).sum();
        long[] shares = IntStream.of(weights)
                .mapToLong(weight -> amount / 10 * weight / total)
                .toArray();
        long[] remainders = IntStream.of(weights)
                .mapToLong(weight -> amount / 10 * weight % total)
                .toArray();
        while (LongStream.of(shares).sum() < amount / 10) {
            int best = IntStream.range(0, shares.length)
                    .reduce((a, b) -> remainders[b] > remainders[a] ? b : a)
                    .orElseThrow();
            shares[best]++;
            remainders[best] = -1;
        }
        IntStream.range(0, shares.length)
                .filter(i -> shares[i] > 0)
                .forEach(i -> move(from, targets.get(i), shares[i] * 10));
    }

    Posted commit(long effective, boolean reversal) {
        refuseIf(draft.isEmpty(), "insufficient_funds");
        transfers.add(new Posted(List.copyOf(draft), new long[draft.size()], now, effective, reversal));
        draft.clear();
        return transfers.get(transfers.size() - 1);
    }

    /** A leg of -1 means all that remains. */
    Posted reverse(Posted original, int leg, long amount) {
        refuseIf(original.reversal(), "not_reversible");
        long[] parts = new long[original.moves().size()];
        for (int i = parts.length - 1; i >= 0; i--) {
            Move move = original.moves().get(i);
            parts[i] = leg < 0 ? move.amount() - original.reversed()[i] : leg == i ? amount : 0;
            if (parts[i] > 0) {
                refuseIf(parts[i] % 10 != 0, "too_many_decimals");
                refuseIf(parts[i] + original.reversed()[i] > move.amount(), "exceeds_original");
                move(move.to(), move.from(), parts[i]);
            }
        }
        refuseIf(draft.isEmpty(), "exceeds_original");
        Arrays.setAll(original.reversed(), i -> original.reversed()[i] + parts[i]);
        return commit(now, true);
    }

    void hold(String from, String to, long amount, long expires) {
        route(from, to, amount);
        debit(from, amount);
        Reservation hold = new Reservation();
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
        credit(hold.from, hold.to, amount);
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
            try {
                refuseIf(!items.containsKey(sku), "item_not_found");
                refuseIf(balance("world:stock:" + sku) < quantity * 10L, "out_of_stock");
                move(buyer, items.get(sku).seller(), items.get(sku).price() * quantity);
                move("world:stock:" + sku, "world:sold:" + sku, quantity * 10L);
                codes.add("");
            } catch (Refused refused) {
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
