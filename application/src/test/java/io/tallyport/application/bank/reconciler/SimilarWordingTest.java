package io.tallyport.application.bank.reconciler;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.domain.bank.Booking;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimilarWordingTest {
    /** Which of the offered texts, by place, the account is taken to have. */
    private static Set<Integer> known(List<String> stored, String... offered) {
        SimilarWording wording = new SimilarWording(new SimilarWording.Room());
        stored.forEach(text -> wording.addStored(line(text)));
        IntStream.range(0, offered.length).forEach(place -> wording.offer(place, line(offered[place])));
        return wording.known();
    }

    private static Booking line(String text) {
        return new Booking(LocalDate.EPOCH, BigDecimal.TEN, "", text, "");
    }

    @Test
    void theLineThatSharesMostWordsIsTheKnownOneInAnyCaseOrOrder() {

        assertThat(known(List.of("Credit transfer Alice"), "CREDIT TRANSFER BOB", "ALICE CREDIT TRANSFER"))
                .containsExactly(1);
    }

    @Test
    void aStoredLineStandsForOneOfferedLineAtMost() {
        assertThat(known(List.of("Alice"), "Alice", "Alice")).containsExactly(0);
    }

    @Test
    void oneThatSharesNoWordStandsForNone() {
        assertThat(known(List.of("Alice"), "Bob")).isEmpty();
    }
}
