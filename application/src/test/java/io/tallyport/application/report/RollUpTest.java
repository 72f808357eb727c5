package io.tallyport.application.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.domain.money.Money;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RollUpTest {
    /** Each line is an account, an amount and an asset. */
    private static List<String> rolledUp(Integer depth, String... lines) {
        List<String> found = new ArrayList<>();
        RollUp rollUp = new RollUp(
                depth, line -> found.add(line.account() + " " + line.balance().describe()));
        Stream.of(lines)
                .map(line -> line.split(" "))
                .forEach(line -> rollUp.add(new BalanceLine(line[0], Money.of(new BigDecimal(line[1]), line[2]))));
        rollUp.flush();
        return found;
    }

    @Test
    void accountsUnderAPrefixAreOneLineForEachAsset() {
        assertThat(rolledUp(1, "fees 1 USD", "users:ana 2 USD", "users:ana:eur 3 EUR", "users:ben 4 USD"))
                .containsExactly("fees 1.00 USD", "users: 3.00 EUR", "users: 6.00 USD");
    }

    @Test
    void anAccountThatIsNoDeeperKeepsItsLine() {
        assertThat(rolledUp(2, "users:ana 2 USD", "users:ana:card 3 USD"))
                .containsExactly("users:ana 2.00 USD", "users:ana: 3.00 USD");
    }
}
