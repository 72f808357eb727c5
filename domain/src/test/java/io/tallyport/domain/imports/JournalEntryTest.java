package io.tallyport.domain.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tallyport.domain.account.AccountId;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JournalEntryTest {
    /** Each line is a currency, an account and its debit. */
    private static List<String> legs(String... lines) {
        JournalEntry entry = new JournalEntry();
        Stream.of(lines)
                .map(line -> line.split(","))
                .forEach(line -> entry.add(line[0], new AccountId(line[1]), new BigDecimal(line[2]), List.of()));
        return entry.legs().stream()
                .map(leg -> leg.move().from() + ">" + leg.move().to() + " "
                        + leg.move().amount())
                .toList();
    }

    @Test
    void eachDebitPaysTheCreditsInOrderUntilItIsUsedUp() {
        assertThat(legs(",a,7", ",b,3", ",x,-5", ",y,-5")).containsExactly("a>x 5", "a>y 2", "b>y 3");
    }

    @Test
    void anAccountOnBothSidesKeepsTheDifference() {
        assertThat(legs(",a,9", ",a,-4", ",x,-5")).containsExactly("a>x 5");
    }

    @Test
    void eachCurrencyMustBalanceByItself() {
        assertThatThrownBy(() -> legs("usd,a,5", "eur,x,-5")).hasMessageContaining("its debits are 5 USD more");
    }

    @Test
    void oneThatMovesNothingIsRejected() {
        assertThatThrownBy(() -> legs(",a,5", ",a,-5")).hasMessageContaining("moves nothing");
    }
}
