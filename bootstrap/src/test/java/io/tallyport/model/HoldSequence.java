package io.tallyport.model;

import io.tallyport.support.Api;
import java.util.List;
import java.util.Random;

/** The commands of a {@link Sequence} that place, change and end holds. */
record HoldSequence(Sequence sequence, Model model, Random random, List<String> holdIds) {
    void hold() {
        String from = sequence.name();
        String to = sequence.other(from);
        long amount = sequence.amount();
        long expires = model.now + 1 + random.nextInt(80);
        sequence.send(
                "/holds",
                Api.leg(from, to, model.text(from, amount))
                        .replace("}", ",'expiresAt':'" + Queries.time(expires) + "'}"),
                answer -> {
                    if (sequence.expect(answer, "201", () -> model.hold(from, to, amount, expires))) {
                        holdIds.add(answer.id());
                    }
                });
    }

    void endHold() {
        if (holdIds.isEmpty()) {
            return;
        }
        int index = holdIds.size() - 1 - random.nextInt(Math.min(3, holdIds.size()));
        Model.Reservation hold = model.holds.get(index);
        String path = "/holds/" + holdIds.get(index);
        long amount = sequence.amount();
        boolean last = random.nextBoolean();
        switch (random.nextInt(5)) {
            case 0 ->
                sequence.send(
                        path + "/releases", "{}", answer -> sequence.expect(answer, "201", () -> model.release(hold)));
            case 1 -> sequence.post(path + "/captures", "{}", () -> model.capture(hold, hold.left, true));
            default ->
                sequence.post(
                        path + "/captures",
                        "{'amount':'" + model.text(hold.from, amount) + "','final':" + last + "}",
                        () -> model.capture(hold, amount, last));
        }
    }

    void adjust() {
        if (!holdIds.isEmpty()) {
            int index = holdIds.size() - 1 - random.nextInt(Math.min(2, holdIds.size()));
            Model.Reservation hold = model.holds.get(index);
            long total = sequence.amount() + (random.nextBoolean() ? hold.total : 0);
            sequence.send(
                    "/holds/" + holdIds.get(index) + "/adjustments",
                    "{'amount':'" + model.text(hold.from, total) + "'}",
                    answer -> sequence.expect(answer, "201", () -> model.adjust(hold, total)));
        }
    }
}
