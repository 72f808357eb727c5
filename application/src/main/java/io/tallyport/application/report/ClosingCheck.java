package io.tallyport.application.report;

import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.Scan;
import io.tallyport.application.verification.Findings;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.ledger.Closing;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.Money;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;

/** Works out a closed period's balances again. Nothing can take effect in it any more, so they must be the same. */
record ClosingCheck(LedgerId ledger, Findings findings, StateCheck stores) {
    private static final String SUBJECT = "closing";

    void check(Closing closing, long sequence) {
        Map<String, BigDecimal> totals = new HashMap<>();
        AtomicLong count = new AtomicLong();
        new Scan<BalanceLine>(
                        Footprint.ROWS_PER_PAGE,
                        last -> stores.closings()
                                .list(
                                        ledger,
                                        closing.through(),
                                        closing.round(),
                                        last.map(BalanceLine::account).orElse(""),
                                        Footprint.ROWS_PER_PAGE))
                .forEachPage(lines -> {
                    checkLines(closing, sequence, lines);
                    count.addAndGet(lines.size());
                    lines.stream()
                            .filter(line -> closing.totals()
                                    .containsKey(line.balance().asset().value()))
                            .forEach(line -> totals.merge(
                                    line.balance().asset().value(),
                                    line.balance().value(),
                                    BigDecimal::add));
                });
        Map<String, String> sums = new TreeMap<>();
        totals.forEach((asset, total) -> sums.put(asset, total.toPlainString()));
        findings.compare(
                SUBJECT,
                closing.id(),
                sequence,
                Json.object("accounts", count.get(), "totals", sums),
                Json.object("accounts", closing.accounts(), "totals", closing.totals()));
    }

    private void checkLines(Closing closing, long sequence, List<BalanceLine> lines) {
        List<String> ids = lines.stream().map(BalanceLine::account).toList();
        List<Account> accounts = stores.accounts().find(ledger, ids);
        Map<String, BigDecimal> sums = stores.entries().balancesThrough(ledger, ids, closing.through(), sequence);
        Map<String, Asset> assets = accounts.stream()
                .collect(Collectors.toMap(account -> account.id().value(), Account::asset));
        for (BalanceLine line : lines) {
            Asset asset = assets.get(line.account());
            BigDecimal sum = sums.getOrDefault(line.account(), BigDecimal.ZERO);
            if (asset == null
                    || !line.balance()
                            .equals(new Money(asset.code(), sum.add(asset.zero().value())))) {
                findings.mismatch(
                        SUBJECT,
                        closing.id(),
                        sequence,
                        "records " + line.balance().describe() + " for account " + line.account()
                                + (asset == null
                                        ? ", which does not exist"
                                        : ", whose entries give " + sum.toPlainString() + " " + asset.code()));
            }
        }
        Map<String, Integer> seen = new HashMap<>();
        for (ClosingStore.Revision revision :
                stores.closings().revisions(ledger, closing.through(), closing.round(), ids)) {
            if (revision.number() + 1 != seen.merge(revision.line().account(), 1, Integer::sum)) {
                findings.mismatch(
                        SUBJECT,
                        closing.id(),
                        sequence,
                        "lacks a revision of account " + revision.line().account());
            }
        }
    }
}
