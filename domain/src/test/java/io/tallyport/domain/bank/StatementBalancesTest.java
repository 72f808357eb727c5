package io.tallyport.domain.bank;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

class StatementBalancesTest {
    private static StatementBalances of(String opening, String lines, String closing) {
        return new StatementBalances(new BigDecimal(opening), new BigDecimal(lines), new BigDecimal(closing));
    }

    @Test
    void theScaleDoesNotMatterAndOneCentDoes() {
        assertThat(of("100", "-12.50", "87.5000").agree()).isTrue();
        assertThat(of("100", "-12.50", "87.49").agree()).isFalse();
        assertThat(of("100", "-12.50", "87.49").disagreement())
                .isEqualTo("opens with 100, and its lines sum to -12.50, but it closes with 87.49");
    }
}
