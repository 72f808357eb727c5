package io.tallyport.memory;

import io.tallyport.support.Api;
import io.tallyport.support.Receiver;
import java.util.stream.Collectors;

/** The largest requests that need no random part. */
final class LargestBodies {
    private LargestBodies() {}

    static String policy(String id) {
        return "{'id':'" + id + "','payers':" + Largest.list(100, i -> "'" + Largest.account(i) + "'") + "}";
    }

    static String adjustments(String hold, int number) {
        return "{'items':"
                + Largest.list(
                        1000,
                        i -> "{'idempotencyKey':'" + number + "-" + i + "','adjust':{'hold':'" + hold + "','amount':'"
                                + (1 + i) + "'}}")
                + "}";
    }

    static String cancellingLines(Api api, String bank) {
        return api.all(bank + "/bank-lines?limit=1000").stream()
                .map(line -> line.get("id").toString())
                .collect(Collectors.joining(",", "{'lines':[", "]}"));
    }

    static String item(String sku, int seller) {
        return "{'sku':'" + sku + "','name':'" + Largest.NAME + "','price':'" + Largest.AMOUNT + "','seller':'"
                + Largest.account(seller) + "'}";
    }

    static String webhook(Receiver receiver) {
        return "{'url':'" + receiver.url() + "?" + "x".repeat(1900) + "','types':"
                + Largest.list(100, i -> "'transfer.*'") + "}";
    }

    static String apiKey() {
        return "{'name':'" + Largest.NAME + "','role':'read','templates':"
                + Largest.list(100, i -> "'" + Largest.id("t", i, 128) + "'") + "}";
    }
}
