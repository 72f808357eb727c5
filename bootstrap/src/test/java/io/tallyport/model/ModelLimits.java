package io.tallyport.model;

import java.util.List;
import java.util.stream.Stream;

/** The limits of the {@link Model}. */
record ModelLimits(Model model) {
    static long flow(String id, boolean debits, List<Model.Move> moves) {
        return moves.stream()
                .filter(move -> debits
                        ? move.from().equals(id) && !move.reserved()
                        : move.to().equals(id))
                .mapToLong(Model.Move::amount)
                .sum();
    }

    /** What today's transfers and holds have used, each by itself. It is worked out from the whole history every time. */
    private List<Long> usedToday(String id, boolean debits, boolean withEarlierHolds) {
        long midnight = model.now / 86_400 * 86_400;
        Stream<Long> moved = model.transfers.stream()
                .filter(posted -> !posted.reversal() && posted.recorded() >= midnight)
                .map(posted -> flow(id, debits, posted.moves()));
        Stream<Long> reserved = model.holds.stream()
                .filter(hold ->
                        debits && hold.from.equals(id) && (withEarlierHolds || hold.tranches.get(0).at >= midnight))
                .map(hold -> {
                    long earlier = hold.tranches.stream()
                            .filter(tranche -> tranche.at < midnight)
                            .mapToLong(tranche -> tranche.amount)
                            .sum();
                    return (model.status(hold).equals("open") ? hold.total : hold.total - hold.left) - earlier;
                });
        return Stream.concat(moved, reserved).filter(amount -> amount > 0).toList();
    }

    void check(String id, boolean debits, long whole, long more) {
        for (Model.Cap cap : model.account(id).limits.stream()
                .filter(cap -> cap.debits() == debits)
                .toList()) {
            long reached = cap.daily()
                    ? usedToday(id, debits, true).stream()
                                    .mapToLong(used -> used)
                                    .sum()
                            + more
                    : whole;
            Model.refuseIf(cap.amount() >= 0 && reached > cap.amount(), "velocity_limit_exceeded");
            Model.refuseIf(
                    cap.count() >= 0
                            && whole == more
                            && usedToday(id, debits, false).size() >= cap.count(),
                    "velocity_limit_exceeded");
        }
    }
}
