package io.tallyport.support;

import io.tallyport.application.ledger.Caller;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.transfer.Memo;
import io.tallyport.domain.transfer.PostTransfer;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs a test class once on each adapter, with the same assertions, and gives each test a new ledger. */
@ParameterizedClass(name = "{0}")
@EnumSource(Adapter.class)
public abstract class OnBothAdapters {
    @Parameter
    protected Adapter adapter;

    protected Node node;
    protected LedgerId ledger;
    protected Caller caller;
    /** Under the ledger's path, with the admin key. */
    protected Api api;

    @BeforeEach
    void createLedger() {
        node = Node.shared(adapter);
        ledger = new LedgerId("t" + UUID.randomUUID().toString().substring(0, 13));
        caller = new Caller(ledger, "test");
        api = node.api().newLedger(ledger.value());
    }

    @AfterEach
    void restartClock() {
        Node.CLOCK.set(null);
    }

    protected static PostTransfer payment(String from, String to, String amount) {
        return PostTransfer.of(new AccountId(from), new AccountId(to), Amount.of(amount), Memo.NONE);
    }

    protected List<String> eventTypes() {
        return api.get("/events?limit=1000").each("data", "type");
    }
}
