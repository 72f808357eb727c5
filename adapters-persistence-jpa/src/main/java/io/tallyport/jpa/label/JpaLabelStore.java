package io.tallyport.jpa.label;

import io.tallyport.application.label.LabelStore;
import io.tallyport.domain.label.Labels;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.jpa.support.Sessions;
import java.util.Collection;
import java.util.List;

class JpaLabelStore implements LabelStore {
    private static final String OF_LEDGER = "from LabelEntity l where l.pk.ledger = :ledger and ";

    private final Sessions sessions;

    JpaLabelStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public void insert(LedgerId ledger, List<Labels> labels) {
        sessions.insert(labels, record -> new LabelEntity(ledger, record));
    }

    @Override
    public void update(LedgerId ledger, List<Labels> labels) {
        sessions.update(labels, record -> new LabelEntity(ledger, record));
    }

    @Override
    public List<Labels> find(LedgerId ledger, Labels.Kind kind, Collection<String> ids) {
        return sessions.select(LabelEntity.class, ledger, OF_LEDGER + "l.pk.kind = :kind and is_among(l.pk.id, :ids)")
                .with("kind", kind.code())
                .withTexts("ids", ids)
                .list(LabelEntity::toLabels);
    }

    @Override
    public List<Labels> list(LedgerId ledger, Labels.Id after, int limit) {
        return sessions.select(
                        LabelEntity.class,
                        ledger,
                        OF_LEDGER + "(l.pk.kind, l.pk.id) > (:kind, :id) order by l.pk.kind, l.pk.id")
                .with("kind", after.kind().code())
                .with("id", after.id())
                .limit(limit)
                .list(LabelEntity::toLabels);
    }
}
